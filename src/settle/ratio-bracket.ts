import Fraction from 'fraction.js';
import type { Checked } from '../check/checked.js';
import type { LargeWork } from '../common/large-work.js';
import type { Report } from '../common/progress.js';
import { graceBudget } from '../common/resource-budget.js';
import { unlessLimit } from '../common/unless-limit.js';
import { adaptiveBound, adaptiveBounds } from '../engines/ratio/adaptive-bound.js';
import { AdaptiveGame } from '../engines/ratio/adaptive-game.js';
import { DistributionsDiverge } from '../engines/ratio/cost-coding.js';
import { ClaimSettled, OutOfPatience } from '../engines/ratio/limits.js';
import { LongFractionSearch } from '../engines/ratio/long-fractions.js';
import { patientLassos } from '../engines/ratio/patient-lassos.js';
import type { RatioSearch, WatchedClaim } from '../engines/ratio/ratio-search.js';
import { SwitchingSearch } from '../engines/ratio/switching-search.js';
import type { UpperBound } from '../engines/ratio/upper-bound.js';
import { shrinkLasso, shrinkWhile, tidied } from '../engines/witness/shrink-lasso.js';
import { StepMemo } from '../engines/witness/step-memo.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { type Bound, compareToBound } from '../kernel/expression/evaluate.js';
import { isPoint } from '../kernel/expression/interval.js';
import type { Lasso } from '../kernel/lasso.js';
import { type OnlineSubject, requireOnline, type Subject } from '../kernel/model.js';
import { competitiveRatio } from '../kernel/objective.js';
import { compareRatios, formatRatio, type Ratio, ZERO } from '../kernel/ratio.js';
import type { Measure } from '../kernel/replay/measure.js';
import { measureSequence } from '../kernel/replay/measure.js';
import { onlineTurnCost } from '../kernel/replay/turn-cost.js';
import type { Statement } from '../kernel/statement.js';
import { assumedByProof } from './doubts.js';
import { replayWitness } from './replay-witness.js';

/** Once a limit has ended the search: for solving what was explored last, and for replaying a witness. */
const SECONDS_OF_GRACE = { solve: 1, replay: 3 };
const SHARE_FOR_LASSOS = 0.3;
const TURNS_TO_REPEAT = 6;
const LARGEST_DENOMINATOR = 2 ** 12;

/**
 * All that is known about one ratio. Each method narrows it, and notes a limit in place of throwing it.
 *
 * Where a randomized policy's distributions do not repeat, the lower end is the best of the cycles seen and of
 * `patientLassos`. The upper end is a potential against the adaptive online adversary.
 */
export class RatioBracket {
  /** What the checker has confirmed of the ratio of `witness`. */
  lower: Ratio = ZERO;
  witness?: Lasso;
  checkedWitness?: Checked;
  /** A finite sequence on which the explored part says that the strict claim fails. It is not yet replayed. */
  counterexample?: Lasso;
  upper?: UpperBound;
  /** What `upper` rests on, even if it is not checked. */
  assumes: readonly string[] = [];
  states = 0;
  bytes?: number;
  limit?: LimitReached;
  ranOutOfPatience = false;
  readonly #subject: OnlineSubject;
  readonly #versus?: OnlineSubject;
  /** Present if the strict ratio is asked for. */
  readonly #strictAdditive?: Fraction;
  #search?: RatioSearch;
  #longSearch?: LongFractionSearch;
  #game?: AdaptiveGame;

  constructor(
    private readonly statement: Statement<Subject>,
    private readonly budget: Budget,
    private readonly report: Report,
    private readonly large?: LargeWork,
  ) {
    const { subject, versus, strict, additive } = statement;
    this.#strictAdditive = strict ? additive : undefined;
    this.#subject = requireOnline(subject, 'have its ratio solved');
    this.#versus = versus && requireOnline(versus, 'have its ratio solved');
  }

  /** Whether the upper bound is against the adaptive online adversary. */
  get isAdaptive(): boolean {
    return this.#game !== undefined;
  }

  narrow(patience?: number): void {
    const claim = { ...watchedClaim(this.statement), isBrief: patience !== undefined };
    this.attempt(() => this.#solve(claim, patience));
    this.ranOutOfPatience = this.limit instanceof OutOfPatience;
    const search = this.#search;
    if (this.limit !== undefined && !this.ranOutOfPatience) {
      unlessLimit(() => search?.solveExplored(claim, graceBudget(SECONDS_OF_GRACE.solve)));
    }
    this.counterexample = search?.counterexample;
    this.states = search?.states ?? 0;
    this.bytes = search?.bytes;
    if (search?.lasso) this.#adopt(search.lasso, search.lower);
    if (this.upper !== undefined || this.lower === 'inf') return;

    this.#search = undefined;
    const isOver = this.limit?.limit === 'interrupt' || this.limit instanceof ClaimSettled;
    // The very first step may already be too fine for the search to be set up.
    const isRandomized = search?.product.policy.machine.randomized ?? this.limit instanceof DistributionsDiverge;
    if (!isRandomized || isOver) return;
    if (this.limit?.limit !== 'size' || this.ranOutOfPatience || !this.#solveInLongFractions())
      this.#bracketRandomized();
  }

  /**
   * A second upper bound, at a claimed ratio, which may have a smaller additive constant.
   * It runs the solver again, so the methods of `upper` must not be called afterwards.
   */
  upperAt(bound: Bound, additive?: Fraction): UpperBound | undefined {
    const simple = simpleFractionUpTo(bound.low);
    const rounded = this.#upperAt(simple);
    const isEnough = additive === undefined || rounded?.additive.lte(additive);
    if (isEnough || simple.equals(bound.low) || !isPoint(bound)) return rounded;
    // A bound with long terms may be the strict ratio itself. Solving again spoils the first result.
    return this.#upperAt(bound.low) ?? this.#upperAt(simple);
  }

  #upperAt(ratio: Fraction): UpperBound | undefined {
    if (compareRatios(ratio, this.lower) < 0) return undefined;
    const [game, longSearch] = [this.#game, this.#longSearch];
    if (longSearch) return this.attempt(() => longSearch.solve(ratio));
    if (game) return this.attempt(() => adaptiveBound(game, ratio, this.budget));
    const search = this.#search;
    const upper = this.attempt(() => search?.solve(this.report, ratio));
    if (upper !== undefined || this.limit?.limit !== 'size' || !search?.product.policy.machine.randomized) return upper;
    // Chances that fit in doubles may still overflow them beside a ratio with long terms.
    return this.attempt(() => this.#newLongSearch().solve(ratio));
  }

  #newLongSearch(): LongFractionSearch {
    return new LongFractionSearch(this.#subject, this.budget, { versus: this.#versus, additive: this.#strictAdditive });
  }

  /** Undefined if a limit comes first. The first limit is the one reported, but an interrupt outranks it. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      if (this.limit === undefined || thrown.limit === 'interrupt') this.limit = thrown;
      return undefined;
    }
  }

  /** Like `attempt`, but a replay that meets a limit gets a few seconds more. */
  replay<Result>(work: (budget: Budget) => Result): Result | undefined {
    return this.attempt(() => work(this.budget)) ?? this.attempt(() => work(graceBudget(SECONDS_OF_GRACE.replay)));
  }

  #solve(claim: WatchedClaim, patience?: number): void {
    this.assumes = assumedByProof(this.statement, this.budget);
    const options = { versus: this.#versus, additive: this.#strictAdditive, patience, large: this.large };
    this.#search = new SwitchingSearch(this.#subject, this.budget, options);
    this.upper = this.#search.solve(this.report, ZERO, claim);
  }

  #adopt(lasso: Lasso, promised: Ratio): void {
    this.report({ stage: 'replaying the witness', states: this.states, lower: formatRatio(promised) });
    const fallsShort = (): boolean => compareRatios(this.lower, promised) < 0;
    this.attempt(() => this.#offer(this.#shrunk(lasso, promised), this.budget, promised));
    // Shrinking goes by a quick look at the optimum, which can mislead it where the work function does not repeat.
    const whole = fallsShort() ? this.replay((budget) => this.#offer(tidied(lasso), budget, promised)) : undefined;
    if ((whole?.exact && fallsShort()) || compareRatios(this.lower, this.upper?.ratio ?? 'inf') > 0) {
      throw new Error(`the solver found ${formatRatio(promised)}, but its lasso replays as ${formatRatio(this.lower)}`);
    }
    if (fallsShort()) this.limit ??= new LimitReached('size', 'the costs of the worst lasso were not seen to repeat');
  }

  #shrunk(lasso: Lasso, ratio: Ratio): Lasso {
    const [subject, versus] = [this.#subject, this.#versus];
    const budget = this.budget.part(this.budget.secondsLeft * SHARE_FOR_LASSOS);
    if (lasso.cycle.length === 0) {
      return shrinkWhile(subject.model, lasso, ({ prefix }) => {
        const { online, offline } = measureSequence(this.statement, prefix, budget);
        const additive = this.#strictAdditive?.mul(subject.model.costScale);
        return compareRatios(competitiveRatio(subject.model.objective, online, offline, additive), ratio) >= 0;
      });
    }
    // Trying simpler lassos is slow where distributions may not repeat.
    if (this.limit !== undefined && this.#search?.product.policy.machine.randomized) return lasso;
    if (versus === undefined) return shrinkLasso({ subject }, lasso, budget);
    const memo = new StepMemo();
    return shrinkWhile(subject.model, lasso, (simpler) => {
      const [own, other] = [subject, versus].map((side) =>
        onlineTurnCost(side, simpler, TURNS_TO_REPEAT, budget, memo.machineFor(side)),
      );
      const reached = competitiveRatio(subject.model.objective, own.perTurn, other.perTurn);
      return own.exact && other.exact && compareRatios(reached, ratio) >= 0;
    });
  }

  /** Keeps a lasso, or for a strict ratio a finite sequence, if it is the best so far. */
  #offer(lasso: Lasso, budget: Budget, promised?: Ratio): Measure {
    const { checked, measure } = replayWitness(this.statement, lasso, budget, promised);
    const { lower = ZERO } = checked.shows;
    if (compareRatios(lower, this.lower) > 0) {
      this.lower = lower;
      this.witness = lasso;
      this.checkedWitness = checked;
    }
    return measure;
  }

  /** Says whether that has settled the ratio. */
  #solveInLongFractions(): boolean {
    const solved = unlessLimit(() => {
      const search = this.#newLongSearch();
      return { search, upper: search.solve() };
    });
    if (solved === undefined) return false;
    const { search, upper } = solved;
    [this.#longSearch, this.upper, this.limit] = [search, upper, undefined];
    [this.states, this.bytes] = [search.product.graph.nodes, undefined];
    if (search.lasso && compareRatios(search.lower, this.lower) > 0) this.#adopt(search.lasso, search.lower);
    return true;
  }

  #bracketRandomized(): void {
    const [subject, budget] = [this.#subject, this.budget];
    if (this.limit?.limit === 'size' && !this.ranOutOfPatience) this.limit = new DistributionsDiverge();
    const forLassos = budget.part(budget.secondsLeft * SHARE_FOR_LASSOS);
    this.attempt(() => {
      for (const lasso of patientLassos(subject)) this.#offer(lasso, forLassos);
    });
    const { lower } = this;
    if (lower === 'inf' || this.#versus !== undefined) return;
    this.attempt(() => {
      this.report({ stage: 'bounding against the adaptive adversary', lower: formatRatio(lower) });
      this.#game = new AdaptiveGame(subject, budget).exploreAll();
      this.states = this.#game.positions.length;
      this.bytes = undefined;
      for (const upper of adaptiveBounds(this.#game, lower, budget, this.#strictAdditive)) this.upper = upper;
    });
  }
}

function watchedClaim({ bound, atLeast, additive, strict }: Statement): WatchedClaim {
  return {
    // Rounded up, so that what breaks this ratio breaks the claim. A strict ratio needs no such test beside it.
    strict: strict ? undefined : bound && additive && { ratio: simpleFractionUpTo(bound.high.neg()).neg(), additive },
    isSettledBy(lower) {
      if (bound) return compareToBound(lower, bound) === 'above';
      return atLeast !== undefined && compareRatios(lower, atLeast.high) >= 0;
    },
  };
}

/** The solvers need a fraction with short terms, which an irrational bound is not. */
function simpleFractionUpTo(value: Fraction): Fraction {
  return value.d <= LARGEST_DENOMINATOR
    ? value
    : new Fraction(value.mul(LARGEST_DENOMINATOR).floor()).div(LARGEST_DENOMINATOR);
}

import Fraction from 'fraction.js';
import { type Checked, checkWitness } from '../check/checked.js';
import type { Report } from '../common/progress.js';
import { ResourceBudget } from '../common/resource-budget.js';
import { adaptiveBound, adaptiveBounds } from '../engines/ratio/adaptive-bound.js';
import { AdaptiveGame } from '../engines/ratio/adaptive-game.js';
import { distributionsDiverge, OutOfPatience } from '../engines/ratio/limits.js';
import { patientLassos } from '../engines/ratio/patient-lassos.js';
import { RatioSearch } from '../engines/ratio/ratio-search.js';
import type { UpperBound } from '../engines/ratio/upper-bound.js';
import { shrinkLasso, shrinkWhile } from '../engines/witness/shrink-lasso.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import type { Bound } from '../kernel/expression/evaluate.js';
import type { Lasso } from '../kernel/lasso.js';
import { type OnlineSubject, requireOnline, type Subject } from '../kernel/model.js';
import { compareRatios, formatRatio, type Ratio, ratioOf, ZERO } from '../kernel/ratio.js';
import { onlineTurnCost } from '../kernel/replay/turn-cost.js';
import type { Statement } from '../kernel/statement.js';
import { assumedByProof } from './doubts.js';

/** For replaying the best lasso once a limit has ended the search. */
const SECONDS_OF_GRACE = 3;
const SHARE_FOR_LASSOS = 0.3;
const TURNS_TO_REPEAT = 6;
const LARGEST_DENOMINATOR = 2 ** 12;

/** All that is known about one ratio. Each method narrows it, and notes a limit in place of throwing it. */
export class RatioBracket {
  /** Always the exact ratio of `witness`, which has been replayed. */
  lower: Ratio = ZERO;
  witness?: Lasso;
  checkedWitness?: Checked;
  upper?: UpperBound;
  /** What `upper` rests on, even if it is not checked. */
  assumes: readonly string[] = [];
  states = 0;
  bytes?: number;
  limit?: LimitReached;
  ranOutOfPatience = false;
  readonly #subject: OnlineSubject;
  readonly #versus?: OnlineSubject;
  #search?: RatioSearch;
  #game?: AdaptiveGame;

  constructor(
    private readonly statement: Statement<Subject>,
    private readonly budget: Budget,
    private readonly report: Report,
  ) {
    const { subject, versus } = statement;
    this.#subject = requireOnline(subject, 'have its ratio solved');
    this.#versus = versus && requireOnline(versus, 'have its ratio solved');
  }

  /** Whether the upper bound is against the adaptive online adversary. */
  get isAdaptive(): boolean {
    return this.#game !== undefined;
  }

  narrow(patience?: number): void {
    this.attempt(() => this.#solve(patience));
    this.ranOutOfPatience = this.limit instanceof OutOfPatience;
    const search = this.#search;
    this.states = search?.states ?? 0;
    this.bytes = search?.bytes;
    if (search?.lasso) this.#adopt(search.lasso, search.lower);
    if (this.upper !== undefined || this.lower === 'inf') return;

    this.#search = undefined;
    if (search?.product.policy.machine.randomized && this.limit?.limit !== 'interrupt') this.#bracketRandomized();
  }

  /**
   * A second upper bound, at a claimed ratio, which may have a smaller additive constant.
   * It runs the solver again, so the methods of `upper` must not be called afterwards.
   */
  upperAt(bound: Bound): UpperBound | undefined {
    const ratio = simpleFractionUpTo(bound.low);
    if (compareRatios(ratio, this.lower) < 0) return undefined;
    const game = this.#game;
    return this.attempt(() =>
      game ? adaptiveBound(game, ratio, this.budget) : this.#search?.solve(this.report, ratio),
    );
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

  #solve(patience?: number): void {
    this.assumes = assumedByProof(this.statement, this.budget);
    this.#search = new RatioSearch(this.#subject, this.budget, { versus: this.#versus, patience });
    this.upper = this.#search.solve(this.report);
  }

  #adopt(lasso: Lasso, promised: Ratio): void {
    this.report({ stage: 'replaying the witness', states: this.states, lower: formatRatio(promised) });
    const isExact =
      this.attempt(() => this.#offer(this.#shrunk(lasso, promised), this.budget)) ??
      this.attempt(() => this.#offer(lasso, new ResourceBudget({ seconds: SECONDS_OF_GRACE })));
    if (isExact === false)
      this.limit ??= new LimitReached('size', 'the costs of the worst lasso were not seen to repeat');
    if (isExact !== true) return;
    if (compareRatios(this.lower, promised) < 0 || compareRatios(this.lower, this.upper?.ratio ?? 'inf') > 0) {
      throw new Error(`the solver found ${formatRatio(promised)}, but its lasso replays as ${formatRatio(this.lower)}`);
    }
  }

  #shrunk(lasso: Lasso, ratio: Ratio): Lasso {
    const [subject, versus] = [this.#subject, this.#versus];
    const budget = this.budget.part(this.budget.secondsLeft * SHARE_FOR_LASSOS);
    // Trying simpler lassos is slow where distributions may not repeat.
    if (this.limit !== undefined && this.#search?.product.policy.machine.randomized) return lasso;
    if (versus === undefined) return shrinkLasso(subject, lasso, budget);
    return shrinkWhile(subject.model, lasso, (simpler) => {
      const [own, other] = [subject, versus].map((side) => onlineTurnCost(side, simpler, TURNS_TO_REPEAT, budget));
      return own.exact && other.exact && compareRatios(ratioOf(own.perTurn, other.perTurn), ratio) >= 0;
    });
  }

  /** Keeps a lasso if it is the best so far. Says whether its ratio is exact. */
  #offer(lasso: Lasso, budget: Budget): boolean {
    const { checked, measure } = checkWitness(this.statement, lasso, budget);
    if (measure.exact && compareRatios(measure.ratio, this.lower) > 0) {
      this.lower = measure.ratio;
      this.witness = lasso;
      this.checkedWitness = checked;
    }
    return measure.exact;
  }

  #bracketRandomized(): void {
    const [subject, budget] = [this.#subject, this.budget];
    if (this.limit?.limit === 'size' && !this.ranOutOfPatience) this.limit = distributionsDiverge();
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
      for (const upper of adaptiveBounds(this.#game, lower, budget)) this.upper = upper;
    });
  }
}

/** The solvers need a fraction with short terms, which an irrational bound is not. */
function simpleFractionUpTo(value: Fraction): Fraction {
  return value.d <= LARGEST_DENOMINATOR
    ? value
    : new Fraction(value.mul(LARGEST_DENOMINATOR).floor()).div(LARGEST_DENOMINATOR);
}

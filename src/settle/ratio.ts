import type Fraction from 'fraction.js';
import type { Checked } from '../check/checked.js';
import type { CheckedPotential } from '../check/potential/check-potential.js';
import type { LargeWork } from '../common/large-work.js';
import type { Report } from '../common/progress.js';
import type { UpperBound } from '../engines/ratio/upper-bound.js';
import { shrinkWhile } from '../engines/witness/shrink-lasso.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import type { PotentialTable } from '../kernel/evidence.js';
import { type Bound, compareToBound } from '../kernel/expression/evaluate.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Subject } from '../kernel/model.js';
import { compareRatios, formatRatio, ZERO } from '../kernel/ratio.js';
import { type Statement, usesNormalise } from '../kernel/statement.js';
import { requirePure } from './doubts.js';
import { RatioBracket } from './ratio-bracket.js';
import { checkWitness } from './replay-witness.js';
import { assumedBy, checkOwn, decided, isSettled, type Result, ratioEntry, witnessEntry } from './result.js';
import { startSharing } from './shared-check.js';

export interface RatioEffort {
  /** Keeps the certificate even if nothing is claimed. */
  readonly certify?: boolean;
  /** Leaves the upper bound unchecked, if nothing is claimed and no certificate is kept. */
  readonly unchecked?: boolean;
  readonly large?: LargeWork;
  /** After this many steps of the policy, settle for a bracket if that is enough for a verdict. */
  readonly patience?: number;
}

interface RatioDetails {
  /** Goes with a finite `upper`, in users' units. */
  readonly additive?: Fraction;
  /** For a strict claim: the least constant that will do at its bound, where that is known. */
  readonly leastAdditive?: Fraction;
  readonly bytesPerState?: number;
  /** Whether `upper` holds even against the adaptive online adversary. */
  readonly adaptive: boolean;
  /** The entry's potential, once the checker has accepted it. */
  readonly potential?: CheckedPotential;
}

/** An upper bound that no longer depends on the solver's state. */
interface Proof {
  readonly ratio: Fraction;
  readonly additive: Fraction;
  readonly table: PotentialTable;
}

/** Solves for a policy's ratio. A limit never throws. */
export function settleRatio(
  statement: Statement<Subject>,
  effort: RatioEffort,
  budget: Budget,
  report: Report,
): Result & RatioDetails {
  const first = new Attempt(statement, effort, budget, report);
  const result = first.run();
  if (!first.bracket.ranOutOfPatience || isSettled(result)) return result;
  return new Attempt(statement, { ...effort, patience: undefined }, budget, report).run();
}

class Attempt {
  readonly bracket: RatioBracket;
  readonly #large: LargeWork;
  readonly #checked: Checked[] = [];
  /** The one that is saved: at the claimed bound if that was needed, and otherwise at the least ratio. */
  #proof?: Proof;
  #potential?: CheckedPotential;
  /** A finite sequence that refutes a strict claim. */
  #counterexample?: { readonly witness: Lasso; readonly ratio: string; readonly observed: boolean };
  #leastAdditive?: Fraction;

  constructor(
    private readonly statement: Statement<Subject>,
    private readonly effort: RatioEffort,
    private readonly budget: Budget,
    private readonly report: Report,
  ) {
    // A problem of the user's own stays in this thread, where it is watched, and its states may not survive copying.
    this.#large = statement.subject.model.authored === undefined ? (effort.large ?? {}) : {};
    this.bracket = new RatioBracket(statement, budget, report, this.#large);
  }

  run(): Result & RatioDetails {
    const { bracket, statement } = this;
    const { certify = false, unchecked = false, patience } = this.effort;
    bracket.narrow(patience);
    // The solver may have met a write that the samples did not.
    requirePure(statement, this.budget);
    if (bracket.checkedWitness) this.#checked.push(bracket.checkedWitness);
    const wantsEntry = certify || statement.bound !== undefined || statement.atLeast !== undefined;
    if (wantsEntry || !unchecked) bracket.attempt(() => this.#certify());
    if (bracket.counterexample && statement.bound && decided(statement, this.#checked).verdict !== 'refuted') {
      this.#refuteWith(bracket.counterexample, statement.bound);
    }

    const { lower, states, bytes } = bracket;
    const best = this.#proof && !bracket.upper?.ratio.lt(this.#proof.ratio) ? this.#proof : bracket.upper;
    const upper = lower === 'inf' ? lower : best?.ratio;
    const decision = decided(statement, this.#checked);
    const assumes = assumedBy(this.#checked, best && bracket.assumes);
    const isExact = upper !== undefined && compareRatios(lower, upper) === 0;
    const isDecided = decision.verdict === undefined || isSettled(decision);
    const isComplete = isExact && isDecided && (unchecked || lower === 'inf' || this.#potential !== undefined);
    return {
      ...decision,
      assumes,
      method: this.#method(),
      lower,
      upper,
      states,
      witness: this.#counterexample?.witness ?? bracket.witness,
      stopped: isComplete || bracket.ranOutOfPatience ? undefined : bracket.limit?.message,
      entry: wantsEntry ? { ...this.#entry(), assumes } : undefined,
      additive: best?.additive,
      leastAdditive: this.#leastAdditive,
      bytesPerState: bytes === undefined ? undefined : Math.round(bytes / states),
      adaptive: bracket.isAdaptive && best !== undefined,
      potential: this.#potential,
    };
  }

  #certify(): void {
    const { bound } = this.statement;
    const { upper, lower } = this.bracket;
    const least = upper && this.#proofOf(upper);
    this.#proof = least;
    if (bound && compareToBound(lower, bound) !== 'above' && !(least && this.#wouldProve(least, bound)))
      this.#tryAt(bound);
    if (this.#proof === undefined || this.#counterexample !== undefined) return;
    // The least ratio is the one that is shown, so it is checked even if another is saved.
    if (least?.ratio.lt(this.#proof.ratio)) this.#check(least);
    this.#potential = this.#check(this.#proof);
  }

  #check({ ratio, additive, table }: Proof): CheckedPotential | undefined {
    const { lower, states } = this.bracket;
    this.report({ stage: 'checking the certificate', states, lower: formatRatio(lower), upper: formatRatio(ratio) });
    const checked = checkOwn(
      this.statement,
      { kind: 'potential', table },
      this.budget,
      startSharing(table, this.#large),
    );
    if (!checked.shows.additive?.equals(additive) || !ratio.equals(table.ratio)) {
      throw new Error(`the checker and the solver disagree on the bound for ${this.statement.subject.name}`);
    }
    this.#checked.push(checked);
    return checked.shows.potential;
  }

  /** A larger ratio can leave a smaller constant, and the adaptive game was tried only at simple fractions. */
  #tryAt(bound: Bound): void {
    const { additive } = this.statement;
    const upper = this.bracket.upperAt(bound, additive);
    if (upper === undefined) return;
    if (upper.worstSequence && upper.ratio.equals(bound.high)) this.#leastAdditive = upper.additive;
    if (additive === undefined || upper.additive.lte(additive)) this.#proof = this.#proofOf(upper);
    else if (upper.worstSequence) this.#refuteWith(upper.worstSequence(), bound);
  }

  /** The sequence is kept as it is first, so that a limit on shrinking it loses nothing. */
  #refuteWith(sequence: Lasso, bound: Bound): void {
    const keepIfAbove = (witness: Lasso, budget: Budget): boolean => {
      const { checked, measure } = checkWitness(this.statement, witness, budget);
      if (compareToBound(checked.shows.lower ?? ZERO, bound) !== 'above') return false;
      this.#checked.push(checked);
      this.#counterexample = { witness, ratio: formatRatio(measure.ratio), observed: !measure.exact };
      return true;
    };
    if (!this.bracket.replay((budget) => keepIfAbove(sequence, budget))) return;
    shrinkWhile(this.statement.subject.model, sequence, (shorter) => keepIfAbove(shorter, this.budget));
  }

  #proofOf(upper: UpperBound): Proof {
    const normalised = usesNormalise(this.statement);
    return { ratio: upper.ratio, additive: upper.additive, table: { normalised, ...upper.potential() } };
  }

  #wouldProve({ ratio, additive }: Proof, bound: Bound): boolean {
    return ratio.lte(bound.low) && additive.lte(this.statement.additive ?? additive);
  }

  #method(): string {
    const { lower, upper, states, witness, isAdaptive } = this.bracket;
    const { bound } = this.statement;
    if (this.#counterexample !== undefined) return 'a replayed sequence';
    if (lower === 'inf' || (bound && compareToBound(lower, bound) === 'above')) {
      return `a replayed ${witness?.cycle.length === 0 ? 'sequence' : 'lasso'}`;
    }
    if (upper === undefined && this.#proof === undefined)
      return `${this.statement.strict ? 'sequences' : 'cycles'} among the first ${states} states`;
    const potential = `${this.#potential ? 'a checked' : 'a'} potential on ${states} states`;
    return isAdaptive ? `${potential}, against the adaptive adversary` : potential;
  }

  #entry(): Entry {
    const { lower, witness } = this.bracket;
    const [proof, counterexample] = [this.#proof, this.#counterexample];
    if (counterexample) return witnessEntry(this.statement, counterexample);
    const upper = lower === 'inf' ? lower : proof?.ratio;
    return ratioEntry(this.statement, {
      lower: formatRatio(lower),
      upper: upper && formatRatio(upper),
      additive: proof && formatRatio(proof.additive),
      witness,
      potential: proof?.table,
    });
  }
}

import type Fraction from 'fraction.js';
import { checkUpper } from '../check/check-evidence.js';
import { usesNormalise } from '../registry/vet/vet-normalise.js';
import type { CheckedPotential } from '../check/check-potential.js';
import { Rejection } from '../check/rejection.js';
import type { Report } from '../common/progress.js';
import type { UpperBound } from '../engines/ratio/upper-bound.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { type Bound, compareToBound } from '../kernel/expression/bound.js';
import type { Lasso } from '../kernel/lasso.js';
import type { PotentialTable } from '../kernel/potential-table.js';
import { compareRatios, formatRatio, type Ratio } from '../kernel/ratio.js';
import type { OnlineSubject } from '../kernel/subject.js';
import type { Verdict } from '../kernel/verdict.js';
import { Bracket } from './bracket-ratio.js';
import { entryHeading } from './entry-heading.js';
import { type Claimed, weakest } from './judge-witness.js';
import { type Excess, excessOn } from './strict-excess.js';

/** Checking so few takes about a second at most. */
const STATES_ALWAYS_CHECKED = 20_000;

export interface RatioQuestion extends Claimed {
  /** A second policy in place of the optimum. */
  readonly versus?: OnlineSubject;
  /** Makes and checks the certificate even if nothing is claimed. */
  readonly certify?: boolean;
  /** After this many steps of the policy, settle for a bracket if that is enough for a verdict. */
  readonly patience?: number;
}

export interface RatioJudgement {
  /** `proved`, `refuted` or `inconclusive`. Absent if nothing was claimed. */
  readonly verdict?: Verdict;
  readonly lower: Ratio;
  /** Absent if none is known. */
  readonly upper?: Ratio;
  /** Goes with a finite `upper`, in users' units. */
  readonly additive?: Fraction;
  /** For a strict claim: the least constant that will do at its bound, where that is known. */
  readonly leastAdditive?: Fraction;
  readonly states: number;
  readonly bytesPerState?: number;
  /** The worst lasso, or the finite sequence that refutes a strict claim. */
  readonly witness?: Lasso;
  readonly method: string;
  /** Whether `upper` holds even against the adaptive online adversary. */
  readonly adaptive: boolean;
  /** Whether a policy's `normalise` was relied on. */
  readonly normalised: boolean;
  /** The message of the limit that left something open. */
  readonly stopped?: string;
  /** Present if something was claimed, or with `certify`. */
  readonly entry?: Entry;
  /** The entry's potential, once the checker has accepted it. */
  readonly checked?: CheckedPotential;
}

/** An upper bound that no longer depends on the solver's state. */
interface Proof {
  readonly ratio: Fraction;
  readonly additive: Fraction;
  readonly potential: PotentialTable;
}

/** Solves for the ratio, and judges what is claimed by the checker's word alone. A limit never throws. */
export function judgeRatio(
  subject: OnlineSubject,
  question: RatioQuestion,
  budget: Budget,
  report: Report,
): RatioJudgement {
  const first = new Judge(subject, question, budget, report);
  const judged = first.judge();
  const isEnough = !first.ranOutOfPatience || judged.verdict === 'proved' || judged.verdict === 'refuted';
  return isEnough ? judged : new Judge(subject, { ...question, patience: undefined }, budget, report).judge();
}

class Judge {
  readonly #bracket: Bracket;
  readonly #normalised: boolean;
  #proof?: Proof;
  #checked?: CheckedPotential;
  #excess?: Excess;
  #leastAdditive?: Fraction;

  constructor(
    private readonly subject: OnlineSubject,
    private readonly question: RatioQuestion,
    private readonly budget: Budget,
    private readonly report: Report,
  ) {
    this.#bracket = new Bracket(subject, question.versus, budget, report);
    this.#normalised = usesNormalise(subject, question.versus);
  }

  get ranOutOfPatience(): boolean {
    return this.#bracket.ranOutOfPatience;
  }

  judge(): RatioJudgement {
    const bracket = this.#bracket;
    const { bound, atLeast, certify, patience } = this.question;
    bracket.narrow(patience);
    const wantsEntry = bound !== undefined || atLeast !== undefined || certify === true;
    if (wantsEntry || bracket.states <= STATES_ALWAYS_CHECKED) bracket.attempt(() => this.#certify());

    const { lower, states, bytes } = bracket;
    const best = this.#proof && !bracket.upper?.ratio.lt(this.#proof.ratio) ? this.#proof : bracket.upper;
    const upper = lower === 'inf' ? lower : best?.ratio;
    const verdict = weakest([bound && this.#onBound(bound), atLeast && this.#onAtLeast(atLeast)]);
    const isSettled = upper !== undefined && compareRatios(lower, upper) === 0 && verdict !== 'inconclusive';
    const isComplete = isSettled && (!certify || lower === 'inf' || this.#checked !== undefined);
    return {
      verdict,
      lower,
      upper,
      additive: best?.additive,
      leastAdditive: this.#leastAdditive,
      states,
      bytesPerState: bytes === undefined ? undefined : Math.round(bytes / states),
      witness: this.#excess?.witness ?? bracket.witness,
      method: this.#method(),
      adaptive: bracket.isAdaptive && best !== undefined,
      normalised: this.#normalised,
      stopped: isComplete || bracket.ranOutOfPatience ? undefined : bracket.limit?.message,
      entry: wantsEntry ? this.#entry() : undefined,
      checked: this.#checked,
    };
  }

  #certify(): void {
    const { bound, versus } = this.question;
    const { upper, lower, states } = this.#bracket;
    this.#proof = upper && this.#proofOf(upper);
    if (bound && compareToBound(lower, bound) !== 'above' && !this.#proves(bound)) this.#tryAt(bound);
    if (this.#proof === undefined || this.#excess !== undefined) return;

    this.report({
      stage: 'checking the certificate',
      states,
      lower: formatRatio(lower),
      upper: formatRatio(this.#proof.ratio),
    });
    try {
      this.#checked = checkUpper(this.subject, versus, this.#entry(), this.budget);
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      throw new Error(`the checker rejected the solver's certificate for ${this.subject.name}: ${thrown.message}`);
    }
  }

  /** A larger ratio can leave a smaller constant, and the adaptive game was tried only at simple fractions. */
  #tryAt(bound: Bound): void {
    const { additive, versus } = this.question;
    const upper = this.#bracket.upperAt(bound);
    if (upper === undefined) return;
    if (upper.worstSequence && upper.ratio.equals(bound.high)) this.#leastAdditive = upper.additive;
    if (additive === undefined || upper.additive.lte(additive)) {
      this.#proof = this.#proofOf(upper);
      return;
    }
    const worst = upper.worstSequence?.();
    this.#excess = worst && excessOn(this.subject, { bound, additive, versus }, worst, this.budget);
  }

  #proofOf(upper: UpperBound): Proof {
    const { ratio, additive } = upper;
    return { ratio, additive, potential: { normalised: this.#normalised, ...upper.potential() } };
  }

  #proves(bound: Bound): boolean {
    const { additive } = this.question;
    return this.#proof?.ratio.lte(bound.low) === true && (additive === undefined || this.#proof.additive.lte(additive));
  }

  #onBound(bound: Bound): Verdict {
    if (this.#excess !== undefined || compareToBound(this.#bracket.lower, bound) === 'above') return 'refuted';
    return this.#checked && this.#proves(bound) ? 'proved' : 'inconclusive';
  }

  /** The lower bound is the ratio that the checker measured for the witness. */
  #onAtLeast(atLeast: Bound): Verdict {
    if (['equal', 'above'].includes(compareToBound(this.#bracket.lower, atLeast))) return 'proved';
    const upper = this.#bracket.upper && this.#checked && this.#proof?.ratio;
    return upper && compareToBound(upper, atLeast) === 'below' ? 'refuted' : 'inconclusive';
  }

  #method(): string {
    const { lower, upper, states, isAdaptive } = this.#bracket;
    if (this.#excess !== undefined) return 'a replayed sequence';
    const { bound } = this.question;
    if (lower === 'inf' || (bound && compareToBound(lower, bound) === 'above')) return 'a replayed lasso';
    if (upper === undefined && this.#proof === undefined) return `cycles among the first ${states} states`;
    const potential = `${this.#checked ? 'a checked' : 'a'} potential on ${states} states`;
    return isAdaptive ? `${potential}, against the adaptive adversary` : potential;
  }

  #entry(): Entry {
    const { subject } = this;
    const { bound, additive, versus } = this.question;
    const { lower, witness } = this.#bracket;
    if (this.#excess !== undefined) {
      const shown = { lower: formatRatio(this.#excess.ratio), witness: this.#excess.witness };
      return {
        ...entryHeading('witness', subject, versus, bound),
        additive: additive && formatRatio(additive),
        ...shown,
      };
    }
    const upper = lower === 'inf' ? lower : this.#proof?.ratio;
    return {
      ...entryHeading('ratio', subject, versus, bound),
      lower: formatRatio(lower),
      upper: upper && formatRatio(upper),
      additive: this.#proof && formatRatio(this.#proof.additive),
      witness,
      potential: this.#proof?.potential,
    };
  }
}

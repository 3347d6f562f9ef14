import Fraction from 'fraction.js';
import type { SequenceCosts } from '../engines/run/sequence-costs.js';
import { type Bound, compareToBound } from '../kernel/expression/bound.js';
import type { Params } from '../kernel/params.js';
import { type Ratio, ratioOf } from '../kernel/ratio.js';
import type { Verdict } from '../kernel/verdict.js';

export interface Claimed {
  /** An upper bound on the ratio. */
  readonly bound?: Bound;
  readonly atLeast?: Bound;
  /** Makes `bound` strict: ALG ≤ bound · OPT + additive, on every sequence. */
  readonly additive?: Fraction;
}

const WEAKEST_FIRST: readonly Verdict[] = ['refuted', 'inconclusive', 'unrefuted', 'confirmed', 'proved', 'skipped'];

/** The verdict on all of several claims together. Undefined if none was made. */
export function weakest(verdicts: readonly (Verdict | undefined)[]): Verdict | undefined {
  return WEAKEST_FIRST.find((verdict) => verdicts.includes(verdict));
}

/** More pages may give the adversary more, so a capped universe refutes no lower bound. */
export function allowingForCap(
  { verdict, lower }: { readonly verdict?: Verdict; readonly lower: Ratio },
  { bound, atLeast }: Claimed,
  { pages }: Params,
  failsStrictly = false,
): Verdict | undefined {
  const breaksBound = failsStrictly || (bound !== undefined && compareToBound(lower, bound) === 'above');
  return verdict === 'refuted' && pages !== undefined && atLeast && !breaksBound ? 'inconclusive' : verdict;
}

/** What a replayed lasso says. Growth that was only observed settles nothing. */
export function judgeLasso({ ratio, exact }: { ratio: Ratio; exact: boolean }, claimed: Claimed): Verdict | undefined {
  const { bound, atLeast } = claimed;
  const reaches = atLeast && exact && ['equal', 'above'].includes(compareToBound(ratio, atLeast));
  return weakest([bound && againstUpper(ratio, bound, exact), atLeast && (reaches ? 'proved' : 'inconclusive')]);
}

/** What one finite sequence says. It can refute a strict claim only: any other may hide it in its constant. */
export function judgeSequence(costs: SequenceCosts, { bound, atLeast, additive }: Claimed): Verdict | undefined {
  const excess = new Fraction(costs.online).sub(additive ?? 0);
  const against = (offline: string | null | undefined): Ratio =>
    excess.lte(0) ? new Fraction(0) : ratioOf(excess, new Fraction(offline ?? 0));
  const isEvidence = additive !== undefined && costs.estimate === undefined;
  // With a bracketed optimum, refuting must hold at its top, and passing at its bottom.
  const atTop = bound && againstUpper(against(costs.offline ?? costs.offlineUpper), bound, isEvidence);
  const atBottom = bound && againstUpper(against(costs.offline ?? costs.offlineLower), bound, false);
  return weakest([atTop, atBottom, atLeast && 'inconclusive']);
}

function againstUpper(ratio: Ratio, bound: Bound, isEvidence: boolean): Verdict {
  const standing = compareToBound(ratio, bound);
  if (standing === 'below' || standing === 'equal') return 'unrefuted';
  return standing === 'above' && isEvidence ? 'refuted' : 'inconclusive';
}

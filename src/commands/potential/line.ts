import type { Verdict } from '../../check/decide.js';
import type { LineFields } from '../../common/line-fields.js';
import type { Lasso } from '../../kernel/lasso.js';

interface PotentialPoint extends Pick<LineFields, 'params' | 'names'> {
  /** Whether the formula was fitted here, and not only checked. */
  readonly fitted: boolean;
  /** The verdict on the bound here. It is `proved` only if the formula proved it. */
  readonly verdict: Verdict;
  /** How many pairs of states were checked. Absent if the point was not tried. */
  readonly states?: number;
  /** Where proved: the constant in ALG ≤ bound · OPT + additive. */
  readonly additive?: string;
  /** Where refuted: a `Lasso` that exceeds the bound. */
  readonly witness?: Lasso;
  /** Where refuted: the witness's ratio. */
  readonly lower?: string;
  /**
   * Where the formula fails: a `witness` that ends in a step which breaks the inequality, and in `detail` the amounts
   * on that step. There is no witness if the formula only needs a larger additive constant than the claim allows.
   */
  readonly failure?: { readonly witness?: Lasso; readonly detail?: string };
}

/** One line for each policy, over all the points of the sweep. */
export interface PotentialLine extends Pick<LineFields, 'policy' | 'assumes' | 'stopped'> {
  /** The claimed bound, as it was written. */
  readonly bound: string;
  /** The constant that was allowed, if the bound is strict. */
  readonly strictAdditive?: string;
  /** `proved` if the formula held at every point, and `refuted` if the bound is false at one. */
  readonly verdict: Verdict;
  /** The potential. Unless the verdict is `proved`, it is only the best attempt. Null if there was none. */
  readonly formula: string | null;
  /** The same in LaTeX. */
  readonly latex: string | null;
  /** Each term in words. */
  readonly words: readonly string[];
  /** How many features the formula has. */
  readonly terms: number;
  /** How many features it was chosen from, at most. */
  readonly featuresTried: number;
  /** Set if the policy is randomized, so that a formula must hold against the adaptive online adversary. */
  readonly adaptive?: true;
  /** The result at each point, with its `params` and any `names`. */
  readonly points: readonly PotentialPoint[];
}

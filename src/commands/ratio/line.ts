import type { Verdict } from '../../check/decide.js';
import type { LineFields } from '../../common/line-fields.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { WithText } from '../command.js';

/** One row of a potential, in words. */
export interface PotentialRow {
  /** The policy's state in words, with a line for each outcome of a distribution. */
  readonly policy: readonly string[];
  /** The state of the optimum, or of the second policy. */
  readonly other: readonly string[];
  /** The potential of that pair of states. */
  readonly value: string;
}

/** One policy's competitive ratio at one point of the sweep. */
export interface RatioLine
  extends Pick<
    LineFields,
    'policy' | 'versus' | 'params' | 'versusParams' | 'objective' | 'names' | 'assumes' | 'stopped'
  > {
  /** Set if the bounds are on the strict ratio. */
  readonly strict?: boolean;
  /** The additive constant that the strict ratio allows. */
  readonly strictAdditive?: string;
  /** A lower bound on the ratio. */
  readonly lower: string;
  /** An upper bound on the ratio. Null if none is known. */
  readonly upper: string | null;
  /** The exact ratio. Null unless `lower` and `upper` meet. */
  readonly ratio: string | null;
  /** The constant in ALG ≤ upper · OPT + additive, which holds on every sequence. Null unless `upper` is finite. */
  readonly additive: string | null;
  /** For a strict claim: the least additive constant at the claimed bound, where `additive` was not enough. */
  readonly leastAdditive?: string;
  /** With a finite `upper`: whether the checker has accepted its certificate. */
  readonly checked?: boolean;
  /** How many states were explored. */
  readonly states: number;
  /**
   * The memory of the solver's typed arrays, for each state. The policy's states and the optimum's configurations take
   * more.
   */
  readonly bytesPerState?: number;
  /**
   * The worst `Lasso`, or the finite sequence that has the strict ratio or refutes a strict claim. Null if no lasso
   * costs the policy anything.
   */
  readonly witness: Lasso | null;
  /** Set if `upper` holds even against the adaptive online adversary. */
  readonly adaptive?: boolean;
  /** Set if the answer relies on a policy's `normalise`. */
  readonly normalised?: boolean;
  /** The verdict on the claimed bounds, if any were given. */
  readonly verdict?: Verdict;
  /**
   * With `--potential`: the `size` of the table, and its first `rows`. A row has the state of the `policy`, that of the
   * `other` side, and their `value`.
   */
  readonly potential?: { readonly size: number; readonly rows: readonly PotentialRow[] };
  /** On a problem with predictions: the ratio when they are right. Null unless it is exact. */
  readonly consistency?: string | null;
  /** On a problem with predictions: the ratio when they may be wrong. Null unless it is exact. */
  readonly robustness?: string | null;
  /** A whole line like this one about the consistency. The outer line is about the robustness. */
  readonly underRightPredictions?: RatioLine;
}

export type ShownRatioLine = WithText<RatioLine, { readonly cap?: number; readonly mayBeEndless?: boolean }>;

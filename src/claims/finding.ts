import type { Entry } from '../io/saved/entry.js';
import { type Bound, compareToBound, formatBound } from '../kernel/expression/bound.js';
import { add, negate, point } from '../kernel/expression/interval.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Params } from '../kernel/params.js';
import { compareRatios, formatRatio, type Ratio } from '../kernel/ratio.js';
import type { Verdict } from '../kernel/verdict.js';

/** What checking one part of a claim at one point found. */
export interface Finding {
  readonly verdict: Verdict;
  /** The ratio that was reached, a figure's value, or a trend's fitted exponent after `~`. */
  readonly achieved: string | null;
  /** How the verdict was reached, and how far the search looked. */
  readonly method: string;
  /** For a bound: the best upper bound that was shown for the same ratio. */
  readonly upper?: string;
  /** For a bound that stands: how far `achieved` is from it. */
  readonly slack?: string;
  /** Whether the ratio is known to equal the bound, or known not to. Absent if it is not known. */
  readonly tight?: boolean;
  readonly witness?: Lasso;
  /** The parameters that the witness is for, if a hunt varied them. */
  readonly instance?: Params;
  /** What went wrong on the witness, or the values behind a trend. */
  readonly detail?: string;
  /** The limit that came first. */
  readonly stopped?: string;
  readonly entry?: Entry;
}

export type Side = 'at most' | 'at least';

type Margin = Pick<Finding, 'achieved' | 'upper' | 'slack' | 'tight'>;

/** How a ratio between `lower` and `upper` stands to a bound that was claimed from one side. */
export function marginOf(side: Side, bound: Bound, lower: Ratio, upper?: Ratio): Margin {
  const shown = { achieved: formatRatio(lower), upper: upper && formatRatio(upper) };
  const standing = compareToBound(lower, bound);
  const allowed = side === 'at most' ? 'below' : 'above';
  if (standing !== 'equal' && standing !== allowed) return shown;
  if (lower === 'inf') return { ...shown, slack: 'inf', tight: false };

  const excess = add(point(lower), negate(bound));
  const slack = formatBound(side === 'at most' ? negate(excess) : excess);
  if (standing === 'above' || (upper && compareToBound(upper, bound) === 'below'))
    return { ...shown, slack, tight: false };
  return { ...shown, slack, tight: upper && compareRatios(lower, upper) === 0 ? true : undefined };
}

import { InputError } from '../errors.js';
import type { Params } from '../params.js';
import { approximate, formatRatio, type Ratio } from '../ratio.js';
import { evaluate } from './evaluate.js';
import { type Interval, isPoint } from './interval.js';
import { parseExpression } from './parse.js';

/** A claimed bound at fixed parameters. */
export interface Bound extends Interval {
  readonly source: string;
}

export function readBound(source: string, params: Params): Bound {
  try {
    return { source, ...evaluate(parseExpression(source), params) };
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`bad bound "${source}": ${error.message}`);
    throw error;
  }
}

/** `unknown` only if the ratio lies inside the enclosure of an irrational bound. */
export function compareToBound(ratio: Ratio, bound: Interval): 'below' | 'equal' | 'above' | 'unknown' {
  if (ratio === 'inf' || ratio.gt(bound.high)) return 'above';
  if (ratio.lt(bound.low)) return 'below';
  return isPoint(bound) ? 'equal' : 'unknown';
}

/** The exact value, or four decimals after `~` for an irrational one. */
export function formatBound(bound: Interval): string {
  return isPoint(bound) ? formatRatio(bound.low) : `~${approximate(bound.low).toFixed(4)}`;
}

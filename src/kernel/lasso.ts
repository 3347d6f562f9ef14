import { z } from 'zod';
import { LIMITS } from './budget.js';

const requests = z.array(z.int().min(0).max(LIMITS.pageNumber)).max(LIMITS.sequenceLength);

export const lassoSchema = z.object({
  /** The requests that come once, at the start. */
  prefix: requests,
  /** The requests that repeat. */
  cycle: requests,
  /** Requests after the last turn of the cycle, for a policy with lookahead to see. */
  suffix: requests.optional(),
});

/**
 * Requests that go on for ever: the prefix, and then the cycle again and again. With an empty cycle it is one finite
 * sequence.
 */
export type Lasso = z.infer<typeof lassoSchema>;

/** Offline play on a lasso: the key of its configuration after each request. It too repeats its cycle for ever. */
export type PeriodicSchedule = Readonly<Record<'prefix' | 'cycle', readonly string[]>>;

export function unroll({ prefix, cycle, suffix = [] }: Lasso, turns: number): number[] {
  const sequence = [...prefix];
  for (let turn = 0; turn < turns; turn++) {
    for (const request of cycle) sequence.push(request);
  }
  return sequence.concat(suffix);
}

/** Requests, numbered from 0. A long one is a typed array. */
export type Sequence = ArrayLike<number> & Iterable<number>;

import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { PageSource } from '../../kernel/page.js';

/** A sequence with what the quick offline algorithms look up about it. */
export interface AnnotatedSequence {
  readonly sequence: Sequence;
  /** By time: when the same page is next requested, or at least the length if it never is. */
  readonly nextUse: Uint32Array;
  /** By page. Both are 0 for a page that is not requested. */
  readonly sizes: Float64Array;
  readonly costs: Float64Array;
}

export function annotate(sequence: Sequence, page: PageSource, budget: Budget): AnnotatedSequence {
  const pages = pageCount(sequence);
  budget.reserve(5 * sequence.length + 25 * pages);
  const nextUse = nextUses(sequence);
  const sizes = new Float64Array(pages);
  const costs = new Float64Array(pages);
  for (let time = 0; time < sequence.length; time++) {
    if (nextUse[time] < sequence.length) continue;
    const { size, cost } = page(sequence[time]);
    sizes[sequence[time]] = size;
    costs[sequence[time]] = cost;
  }
  return { sequence, nextUse, sizes, costs };
}

/** When each request's page is next requested. A last request at time t gets n + t. */
export function nextUses(sequence: Sequence): Uint32Array {
  const { length } = sequence;
  // A page's next use is never time 0, so 0 can mean none.
  const seenAt = new Uint32Array(pageCount(sequence));
  const nextUse = new Uint32Array(length);
  for (let time = length - 1; time >= 0; time--) {
    nextUse[time] = seenAt[sequence[time]] || length + time;
    seenAt[sequence[time]] = time;
  }
  return nextUse;
}

/** By page: the time of its last request. */
export function lastUses(sequence: Sequence): Uint32Array {
  const lastUse = new Uint32Array(pageCount(sequence));
  for (let time = 0; time < sequence.length; time++) lastUse[sequence[time]] = time;
  return lastUse;
}

/** One more than the highest page. */
export function pageCount(sequence: Sequence): number {
  let count = 0;
  for (let time = 0; time < sequence.length; time++) count = Math.max(count, sequence[time] + 1);
  return count;
}

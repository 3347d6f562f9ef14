import type { Budget } from '../../kernel/budget.js';
import type { PageSource } from '../../kernel/page.js';
import type { Sequence } from '../../kernel/problem.js';
import { nextUses } from '../paging/belady.js';
import { pageCount } from './layered/layered-program.js';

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

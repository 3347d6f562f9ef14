import type { Budget } from '../../../kernel/budget.js';
import { safeInteger } from '../../../kernel/ratio.js';
import type { AnnotatedSequence } from '../next-uses.js';

/** Block lengths to try, in windows. */
const LENGTHS = [0.5, 1, 2, 4];

/**
 * A lower bound for a window that is wide beside the cache. Blocks of requests that lie a window apart are served
 * one after the other, and each must load all of its pages but a cacheful.
 */
export function separateBlocks(
  { sequence, sizes, costs }: AnnotatedSequence,
  capacity: number,
  window: number,
  budget: Budget,
): number {
  const smallest = sizes.reduce((least, size) => (size > 0 ? Math.min(least, size) : least), Infinity);
  const fullCacheCost = Math.floor(capacity / smallest) * costs.reduce((most, cost) => Math.max(most, cost), 0);
  const boundWith = (length: number): number => {
    let bound = 0;
    for (let start = 0; start < sequence.length; start += length + window - 1) {
      const pages = new Set<number>();
      for (let time = start; time < Math.min(start + length, sequence.length); time++) pages.add(sequence[time]);
      bound += Math.max(0, [...pages].reduce((sum, page) => sum + costs[page], 0) - fullCacheCost);
      budget.tick();
    }
    return safeInteger(bound);
  };
  return Math.max(...LENGTHS.map((windows) => boundWith(Math.ceil(windows * window))));
}

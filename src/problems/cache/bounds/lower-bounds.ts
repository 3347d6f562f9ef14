import type { Budget } from '../../../kernel/budget.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { type AnnotatedSequence, NextUseHeap } from '../next-uses.js';

/** Block lengths to try, in windows. */
const LENGTHS = [0.5, 1, 2, 4];

/** The least total size that a cache must load if it may keep part of a page: Belady's rule, unit by unit. */
export function fewestBytes({ sequence, nextUse, sizes }: AnnotatedSequence, capacity: number, budget: Budget): number {
  const held = new Float64Array(sizes.length);
  const uses = new NextUseHeap();
  let used = 0;
  let loaded = 0;
  for (let time = 0; time < sequence.length; time++) {
    budget.tick();
    uses.advanceTo(time);
    const page = sequence[time];
    loaded += sizes[page] - held[page];
    if (sizes[page] > capacity) continue;
    used -= held[page];
    while (used + sizes[page] > capacity) {
      const use = uses.takeLast();
      const victim = sequence[use];
      const taken = Math.min(held[victim], used + sizes[page] - capacity);
      held[victim] -= taken;
      used -= taken;
      if (held[victim] > 0) uses.add(use);
    }
    held[page] = nextUse[time] < sequence.length ? sizes[page] : 0;
    used += held[page];
    if (held[page] > 0) uses.add(nextUse[time]);
  }
  return safeInteger(loaded);
}

/**
 * A lower bound for a window that is much larger than the cache. Blocks of requests that lie a window apart cannot
 * be interleaved, so each must load all of its pages except those that the cache already holds.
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

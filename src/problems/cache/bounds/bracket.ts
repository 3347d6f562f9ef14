import type { Budget } from '../../../kernel/budget.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Optimum } from '../../../kernel/model.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { LatestFirst } from '../latest-first.js';
import type { EvictionProblem } from '../layered/eviction-problem.js';
import { type AnnotatedSequence, annotate } from '../next-uses.js';
import { evictFarthest } from './evict-farthest.js';
import { LagrangianRelaxation } from './lagrangian-relaxation.js';

/** Rounds of tuning the Lagrangian prices, times requests. The rounds stay between the two limits below. */
const PRICING_WORK = 30_000_000;
const FEWEST_ROUNDS = 12;
const MOST_ROUNDS = 200;
/**
 * LFD is tried again, keeping only the pages whose rent (see `LagrangianRelaxation`) is at most some multiple of their
 * cost. The multiple varies over each range from request to request, so that some of many equal pages can be kept.
 */
const RENT_LIMITS = [
  [1, 1],
  [0.9, 0.9],
  [0.8, 1.1],
  [0.9, 1.2],
];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** The lengths that `separateBlocks` tries, in windows. */
const BLOCK_LENGTHS = [0.5, 1, 2, 4];

/**
 * Bounds on the optimum in time about n log n. The upper bound is the cost of a real schedule. The lower bound
 * replaces the window by capacity: a cache that also has room for the waiting pages can serve in order as cheaply.
 *
 * If costs equal sizes, the lower bound lets the cache keep part of a page, and the upper bound is LFD's cost.
 * Otherwise they come from a Lagrangian relaxation, and from the best of LFD and of LFD that keeps only the pages worth
 * their rent. With a window, `separateBlocks` may give a higher lower bound. The bracket widens as the window grows.
 */
export function quickBracket({ capacity, window, page }: EvictionProblem, sequence: Sequence, budget: Budget): Optimum {
  const annotated = annotate(sequence, page, budget);
  const { sizes, costs } = annotated;
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const enlarged = Math.min(capacity + (window - 1) * largest, Number.MAX_SAFE_INTEGER);
  let upper = evictFarthest(annotated, capacity, window, budget);
  const byBlocks = window === 1 ? 0 : separateBlocks(annotated, capacity, window, budget);
  if (sizes.every((size, id) => size === costs[id]))
    return { lower: Math.max(byBlocks, fewestBytes(annotated, enlarged, budget)), upper };
  const firstLoads = costs.reduce((sum, cost) => sum + cost, 0);
  if (upper === firstLoads || capacity === 0) return { lower: capacity === 0 ? upper : firstLoads, upper };

  const prices = new LagrangianRelaxation(annotated, enlarged, budget);
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, Math.floor(PRICING_WORK / sequence.length)));
  prices.tune(rounds, (upper - firstLoads) / 2);
  for (const [low, high] of RENT_LIMITS) {
    const limit = (time: number): number => low + (high - low) * ((time * GOLDEN_RATIO) % 1);
    const keeps = (time: number): boolean => prices.rent(time) <= limit(time) * costs[sequence[time]];
    upper = Math.min(upper, evictFarthest(annotated, capacity, window, budget, keeps));
  }
  return { lower: Math.max(firstLoads, byBlocks, prices.lowerBound()), upper };
}

/** The least total size that a cache must load if it may keep part of a page: Belady's rule, unit by unit. */
function fewestBytes({ sequence, nextUse, sizes }: AnnotatedSequence, capacity: number, budget: Budget): number {
  const held = new Float64Array(sizes.length);
  const uses = new LatestFirst(sequence.length);
  let used = 0;
  let loaded = 0;
  for (let time = 0; time < sequence.length; time++) {
    budget.tick();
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
function separateBlocks(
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
  return Math.max(...BLOCK_LENGTHS.map((windows) => boundWith(Math.ceil(windows * window))));
}

import type { Budget } from '../../../kernel/budget.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Optimum } from '../../../kernel/model.js';
import type { EvictionProblem } from '../layered/eviction-problem.js';
import { annotate } from '../next-uses.js';
import { evictFarthest } from './evict-farthest.js';
import { LagrangianRelaxation } from './lagrangian-relaxation.js';
import { fewestBytes, separateBlocks } from './lower-bounds.js';

/** Rounds of tuning the Lagrangian prices, times requests. The rounds stay between the two limits below. */
const PRICING_WORK = 30_000_000;
const FEWEST_ROUNDS = 12;
const MOST_ROUNDS = 200;
/**
 * LFD is tried again keeping only the pages whose rent is at most some multiple of their cost. The multiple varies
 * over each of these ranges from request to request, so that some of many equal pages can be kept.
 */
const RENT_LIMITS = [
  [1, 1],
  [0.9, 0.9],
  [0.8, 1.1],
  [0.9, 1.2],
];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Bounds on the optimum in time about n log n. The upper bound is the cost of a real schedule. The lower bound
 * replaces the window by capacity: a cache that also has room for the waiting pages can serve in order as cheaply.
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

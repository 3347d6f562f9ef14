import type { Sequence } from '../../../kernel/problem.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { cheapestFinish, firstLayer, type LayerEntry } from './layer.js';
import { type LayerOptions, nextLayer } from './next-layer.js';

export interface LayeredSolution {
  readonly cost: number;
  /** The most entries that a layer kept. */
  readonly breadth: number;
  /** Where the cheapest schedule ends. */
  readonly last: LayerEntry;
}

/**
 * The shortest path through the layers of configurations, one layer for each request. Hosseini-Khayat and Cox,
 * "Optimal solution of off-line and on-line generalized caching", section IV.C, here with a window as well.
 */
export function layeredProgram(options: LayerOptions, sequence: Sequence): LayeredSolution {
  const lastUse = options.problem.dropsDeadPages ? lastUses(sequence) : undefined;
  let time = 0;
  const isDead = lastUse && ((page: number): boolean => lastUse[page] <= time);
  let layer = firstLayer(options.problem);
  let breadth = 1;
  for (; time < sequence.length; time++) {
    layer = nextLayer(options, layer, sequence[time], isDead);
    options.workLimit.checkPace((time + 1) / sequence.length);
    breadth = Math.max(breadth, layer.entries.length);
  }
  const { entry, cost } = cheapestFinish(options.problem, layer);
  return { cost: safeInteger(cost), breadth, last: entry };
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

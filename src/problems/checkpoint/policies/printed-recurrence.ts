import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Replayer } from '../../../kernel/model.js';
import type { CheckpointParams } from '../contract.js';
import { locationsOf } from '../optimum/locations.js';
import { PlacementTable, slotCount } from '../optimum/placement-table.js';
import { type Placement, sorted, Track } from '../track.js';

const MOST_ENTRIES = 2 ** 22;

/** C(s1, ..., sl, *), by the sorted positions: the least cost of a placement that includes them. */
type Layer = Map<string, number>;

// Bern et al., "Online algorithms for locating checkpoints", Theorem 8, with indexes read round the circle.
// It never lets the server that was left at the request fork to another. `PlacementTable` has the exact recurrence.
export const printedRecurrence: Replayer = {
  problem: 'checkpoint',
  name: 'printed-recurrence',
  summary: 'offline: the recurrence of Theorem 8 as printed, which can miss the optimum',
  offline: true,
  requires: ({ topology, forks }) => (topology === 'circle' && forks !== 'none' ? undefined : 'the circle, with forks'),
  replay(sequence, _model, params, budget) {
    const { k, m, topology } = params as unknown as CheckpointParams;
    return printedCost(new Track(m, topology), k, sequence, budget);
  },
};

function printedCost(track: Track, servers: number, sequence: Sequence, budget: Budget): number {
  const { points } = locationsOf(sequence);
  if ((slotCount(points.length, servers) / servers) * 2 ** servers > MOST_ENTRIES) {
    throw new LimitReached('size', `the printed recurrence is too large for ${points.length} locations`);
  }
  const table = new PlacementTable({ track, servers, mayFork: true }, points);
  const placements = Array.from({ length: table.size }, (_, rank) => table.positionsOf(rank));
  const layerOf = (costOf: (placement: Placement) => number): Layer => {
    const layer: Layer = new Map();
    for (const placement of placements) {
      budget.tick();
      const cost = costOf(placement);
      for (const key of subsequences(placement).map(String)) layer.set(key, Math.min(cost, layer.get(key) ?? cost));
    }
    return layer;
  };

  let layer = layerOf((placement) => placement[servers - 1]);
  for (const request of sequence) layer = layerOf((placement) => nextCost(track, layer, placement, request));
  return sequence.length + lookUp(layer, []);
}

function nextCost(track: Track, layer: Layer, placement: Placement, request: number): number {
  // Starting with s_j, the first server past the request, and ending with the closest one at or behind it.
  const ahead = placement.toSorted((left, right) => track.distance(right, request) - track.distance(left, request));
  const carried = lookUp(layer, ahead.with(0, request)) + track.distance(request, ahead[0]);
  const forked = ahead.map((origin, h) => lookUp(layer, ahead.slice(0, h + 1)) + track.distance(origin, request));
  return Math.min(carried, ...forked);
}

function lookUp(layer: Layer, positions: readonly number[]): number {
  return layer.get(String(sorted(positions))) ?? Infinity;
}

function subsequences(items: Placement): number[][] {
  if (items.length === 0) return [[]];
  return subsequences(items.slice(1)).flatMap((rest) => [rest, [items[0], ...rest]]);
}

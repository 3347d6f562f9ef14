import type { Budget } from '../../../kernel/budget.js';
import type { Optimum, Schedule, Sequence } from '../../../kernel/problem.js';
import { type OfflineConfig, placed } from '../offline-rules.js';
import { relocationCost } from '../relocation-cost.js';
import type { Side } from '../track.js';
import { locationsOf } from './locations.js';
import { affordablePoints, manyServerOptimum, manyServerStands } from './many-servers.js';
import { oneServerOptimum, oneServerStands } from './one-server.js';

export function checkpointOptimum(side: Side, sequence: Sequence, budget: Budget): Optimum {
  // Without forks a request moves at most one server, so any beyond one for each are idle.
  const useful = side.mayFork ? side : { ...side, servers: Math.min(side.servers, sequence.length) };
  if (useful.servers > 1) {
    return manyServerOptimum(useful, sequence, affordablePoints(useful, sequence.length, budget), budget);
  }
  const cost = oneServerOptimum(side.track, locationsOf(sequence), budget);
  return { lower: cost, upper: cost };
}

/** As in the offline rules, a response is the excursion and then the moves for the next request. */
export function checkpointSchedule(side: Side, sequence: Sequence, budget: Budget): Schedule<OfflineConfig> {
  const locations = locationsOf(sequence);
  const stands =
    side.servers > 1 ? manyServerStands(side, locations, budget) : oneServerStands(side.track, locations, budget);
  const moves = stands.map((stand, time) => {
    budget.tick();
    const opening = time === 0 ? relocationCost(side, new Array<number>(side.servers).fill(0), stand) : 0;
    const next = stands[time + 1] ?? stand;
    return placed(next, opening + 1 + side.track.excursion(stand, sequence[time]) + relocationCost(side, stand, next));
  });
  return { moves, cost: moves.reduce((sum, { cost }) => sum + cost, 0) };
}

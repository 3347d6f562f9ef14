import type { Budget } from '../../../kernel/budget.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Optimum, Schedule } from '../../../kernel/model.js';
import { relocationCost } from '../relocation-cost.js';
import { type OfflineConfig, placed } from '../rules.js';
import type { CheckpointSide } from '../track.js';
import { locationsOf } from './locations.js';
import { affordablePoints, manyServerOptimum, manyServerPlacements } from './many-servers.js';
import { oneServerOptimum, oneServerPlacements } from './one-server.js';

export function checkpointOptimum(side: CheckpointSide, sequence: Sequence, budget: Budget): Optimum {
  // Without forks a request moves at most one server, so any beyond one for each are idle.
  const useful = side.mayFork ? side : { ...side, servers: Math.min(side.servers, sequence.length) };
  if (useful.servers > 1) {
    return manyServerOptimum(useful, sequence, affordablePoints(useful, sequence.length, budget), budget);
  }
  const cost = oneServerOptimum(side.track, locationsOf(sequence), budget);
  return { lower: cost, upper: cost };
}

/** As in the offline rules, a response is the excursion and then the moves for the next request. */
export function checkpointSchedule(side: CheckpointSide, sequence: Sequence, budget: Budget): Schedule<OfflineConfig> {
  const locations = locationsOf(sequence);
  const placements =
    side.servers > 1
      ? manyServerPlacements(side, locations, budget)
      : oneServerPlacements(side.track, locations, budget);
  const moving = placements.map((placement, time) => {
    budget.tick();
    return relocationCost(side, placements[time - 1] ?? new Array<number>(side.servers).fill(0), placement);
  });
  const serving = placements.map((placement, time) => 1 + side.track.excursion(placement, sequence[time]));
  const moves = placements.map((placement, time) => {
    const opening = time === 0 ? moving[0] : 0;
    return placed(placements[time + 1] ?? placement, opening + serving[time] + (moving[time + 1] ?? 0));
  });
  const onPolicyClock = placements.map((placement, time) => placed(placement, moving[time] + serving[time]));
  return { moves, onPolicyClock, cost: moves.reduce((sum, { cost }) => sum + cost, 0) };
}

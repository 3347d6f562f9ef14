import { unlessLimit } from '../../../common/unless-limit.js';
import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Optimum } from '../../../kernel/model.js';
import type { CheckpointSide, Placement } from '../track.js';
import { type Locations, locationsOf, snappedTo } from './locations.js';
import { BYTES_PER_SLOT, MOST_SLOTS, PlacementTable, slotCount } from './placement-table.js';

// Work is counted in slots of the table times requests.
const WORK_WITHOUT_TIME_LIMIT = 2e9;
const WORK_PER_SECOND = 2e7;
const LEAST_WORK = 2e7;
const MOST_CHOICES = 2 ** 29;

/** The most points that the recurrence may use within this budget. */
export function affordablePoints({ servers }: CheckpointSide, requests: number, budget: Budget): number {
  const { secondsLeft } = budget;
  const work = secondsLeft === Infinity ? WORK_WITHOUT_TIME_LIMIT : Math.max(LEAST_WORK, secondsLeft * WORK_PER_SECOND);
  let slots = Math.min(MOST_SLOTS, work / requests);
  const fits = (): boolean => {
    budget.reserve(slots * BYTES_PER_SLOT);
    return true;
  };
  while (slots > servers && !unlessLimit(fits)) slots /= 2;
  return firstThat((points) => slotCount(points + 1, servers) > slots, 1, MOST_SLOTS);
}

/**
 * Exact if the requests have at most `mostPoints` locations. Otherwise they are moved back, by at
 * most some `slack`, onto that many. A schedule for the moved requests serves the real ones for the
 * distance moved, which gives the upper bound. Moving an optimal schedule back in the same way
 * lengthens no request's journey by more than `slack`, which gives the lower one.
 * For n requests, the two are at most n · `slack` apart.
 */
export function manyServerOptimum(
  side: CheckpointSide,
  sequence: Sequence,
  mostPoints: number,
  budget: Budget,
): Optimum {
  const exact = locationsOf(sequence);
  const farthest = exact.points[exact.points.length - 1];
  const unavoidable = sequence.length + farthest;
  if (side.mayFork && exact.points.length <= side.servers) return { lower: unavoidable, upper: unavoidable };

  const slack = firstThat((tried) => thinned(exact.points, tried).length <= mostPoints, 0, farthest);
  const { points, visits } = slack === 0 ? exact : snappedTo(thinned(exact.points, slack), sequence);
  const table = new PlacementTable(side, points);
  const costs = table.openingCosts();
  let upper = sequence.length;
  visits.forEach((point, time) => {
    budget.check();
    table.serve(costs, point);
    upper += sequence[time] - points[point];
  });
  upper += leastOf(costs);
  return { lower: Math.max(unavoidable, upper - slack * sequence.length), upper, breadth: table.size };
}

/** Where the servers stand at each request of an optimal schedule. */
export function manyServerPlacements(side: CheckpointSide, { points, visits }: Locations, budget: Budget): Placement[] {
  const slots = slotCount(points.length, side.servers);
  const choiceCount = (slots / side.servers) * visits.length;
  if (slots > MOST_SLOTS || choiceCount > MOST_CHOICES) {
    const instance = `${side.servers} servers, ${points.length} locations and ${visits.length} requests`;
    throw new LimitReached('size', `an optimal schedule for ${instance} is too large to find`);
  }
  budget.reserve(slots * BYTES_PER_SLOT + choiceCount * Int16Array.BYTES_PER_ELEMENT);
  const table = new PlacementTable(side, points);
  const costs = table.openingCosts();
  const choices = Array.from(visits, (point) => {
    budget.check();
    const chosen = new Int16Array(table.size);
    table.serve(costs, point, chosen);
    return chosen;
  });

  const placements: Placement[] = [];
  let rank = bestEnding(table, costs);
  for (let time = visits.length - 1; time >= 0; time--) {
    rank = table.before(rank, visits[time], choices[time][rank]);
    placements.push(table.positionsOf(rank));
  }
  return placements.reverse();
}

function leastOf(costs: Float64Array): number {
  return costs.reduce((least, cost) => Math.min(least, cost));
}

/** Of the cheapest placements, the most spread out, so that the schedule does not end in needless forks. */
function bestEnding(table: PlacementTable, costs: Float64Array): number {
  const least = leastOf(costs);
  const spreads = costs.map((cost, rank) => (cost === least ? new Set(table.positionsOf(rank)).size : 0));
  return spreads.reduce((best, spread, rank) => (spread > spreads[best] ? rank : best), 0);
}

/** The fewest of the points such that each of the others is at most `slack` ahead of one. */
function thinned(points: readonly number[], slack: number): number[] {
  const kept = [0];
  for (const point of points) {
    if (point > kept[kept.length - 1] + slack) kept.push(point);
  }
  return kept;
}

/** The least number from `low` to `high` that passes a test which all later ones pass too. */
function firstThat(passes: (value: number) => boolean, low: number, high: number): number {
  if (low === high) return low;
  const middle = (low + high) >> 1;
  return passes(middle) ? firstThat(passes, low, middle) : firstThat(passes, middle + 1, high);
}

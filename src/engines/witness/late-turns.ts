import Fraction from 'fraction.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import type { Model, Subject } from '../../kernel/model.js';
import { PLAIN } from '../../kernel/referee.js';
import { type RenamedLasso, requestsOf } from '../../kernel/renamed-lasso.js';
import { optimumRun } from '../../kernel/replay/live-run.js';
import { leastPeriod } from './least-period.js';

// A long look at a lasso whose costs are only observed. The first half of its turns warms a side up, and the rest count.

/** Random eviction takes about k turns to get rid of a stale key, and until then it seems to miss for ever. */
const TURNS = { fewest: 4, usual: 120, perKey: 24 };
/** A half has fewer turns where it would pass this many requests. */
const USUAL_REQUESTS = 1_000_000;

export type CostRange = Readonly<Record<'low' | 'high', Fraction>>;

/** How many turns make up each half. They hold at least `fewestRequests`, and fill the cache a few times. */
export function lateTurnCount({ capacity }: Model, { cycle }: RenamedLasso, fewestRequests = 0): number {
  const wanted = Math.max(TURNS.usual, TURNS.perKey * capacity.online);
  const needed = Math.ceil(Math.max(fewestRequests, TURNS.fewest * capacity.online) / cycle.length);
  return Math.max(TURNS.fewest, needed, Math.min(wanted, Math.floor(USUAL_REQUESTS / cycle.length)));
}

/**
 * The least and the greatest long-run cost of a turn that one run allows, for a policy or else the optimum. Costs that
 * repeat give one value. Otherwise a single average could miss either way, so there is one for each number of last
 * turns from half of `turns` up. Undefined for an offline algorithm.
 */
export function lateCostRange(
  side: Subject | Model,
  lasso: RenamedLasso,
  turns: number,
  budget: Budget,
): CostRange | undefined {
  const { prefix, cycle } = lasso;
  const costs = costsByRequest(side, requestsOf(lasso, prefix.length + 2 * turns * cycle.length), budget);
  if (costs === undefined) return undefined;
  const latestFirst = Array.from({ length: turns }, (_, back) => {
    const end = costs.length - back * cycle.length;
    return costs.subarray(end - cycle.length, end).reduce((sum, cost) => sum + cost, 0);
  });
  const period = leastPeriod(latestFirst, 1);
  const [fewest, most] = 2 * period <= turns ? [period, period] : [Math.ceil(turns / 2), turns];
  const averages: Fraction[] = [];
  for (let count = 1, total = 0; count <= most; count++) {
    total += latestFirst[count - 1];
    if (count >= fewest) averages.push(new Fraction(total, count));
  }
  averages.sort((left, right) => left.compare(right));
  return { low: averages[0], high: averages[averages.length - 1] };
}

function costsByRequest(side: Subject | Model, requests: Uint32Array, budget: Budget): Float64Array | undefined {
  if ('workFunction' in side) return Float64Array.from(optimumRun(side, requests, budget).playTo(requests.length));
  if (side.referee === undefined) {
    const hits = side.blackBox?.hits(requests, budget);
    return hits && new Float64Array(hits).map((hit) => 1 - hit);
  }
  const { referee } = side;
  const [state, coin] = [referee.start(), seededCoin(1)];
  return new Float64Array(requests.length).map((_, time) => {
    budget.tick();
    return referee.arrive(state, requests[time], coin, PLAIN);
  });
}

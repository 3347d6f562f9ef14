import { internPages } from '../../../common/intern-pages.js';
import { ResourceBudget } from '../../../common/resource-budget.js';
import { Page } from '../../../kernel/page.js';
import { type CacheConfig, servedBetween, unservedOf } from '../../cache/cache-config.js';
import { evictionProblem } from '../../cache/layered/eviction-problem.js';
import type { LayeredProblem } from '../../cache/layered/layer.js';
import { layeredSchedule } from '../../cache/layered/solver.js';
import type { WindowCache } from '../contract.js';
import { metricProblem } from '../metric-problem.js';
import { shortestStops } from '../paths/held-karp.js';
import type { Distance } from '../paths/path.js';

export interface Route {
  /** For each request: the pages to visit as it enters the window. There is one entry even without requests. */
  readonly visits: Page[][];
  readonly cost: number;
}

interface RouteTask {
  /** Undefined for an empty cache. */
  readonly from: Page | undefined;
  readonly requests: readonly Page[];
  readonly to?: Page;
}

/** The cheapest way to serve all of the requests within the window, by the time that the last has arrived. */
export function optimalRoute({ from, requests, to }: RouteTask, window: number, cache: WindowCache): Route {
  // Pages are numbered by first mention, so ties do not depend on their names.
  const pages = [...new Set([from, ...requests, to ?? from])];
  const lengths = pages.map((page) => pages.map((next) => (next === undefined ? 0 : priceOf(page, next, cache))));
  const distance = (page: number, next: number): number => lengths[page][next];
  const sequence = requests.map((request) => pages.indexOf(request));
  const end = to && pages.indexOf(to);
  const problem = problemFor(window, pages.length, distance, end);
  const { moves, cost } = layeredSchedule(problem, sequence, new ResourceBudget(), Infinity);

  const route = (config: CacheConfig, stops: number[], last: number | undefined): Page[] =>
    shortestStops(config.cached[0], stops, last, distance).map((stop) => pages[stop] as Page);
  let before = problem.rules.start;
  const visits = moves.map(({ config }, time) => {
    const served = servedBetween(before, sequence[time], config);
    const stops = served.length === 0 ? [] : route(before, served, config.cached[0]);
    before = config;
    return stops;
  });
  visits.push([...(visits.pop() ?? []), ...route(before, unservedOf(before), end)]);
  return { visits, cost };
}

/** The server starts at point 0. If a distance depends only on its destination, a cache's far fewer moves suffice. */
function problemFor(window: number, points: number, distance: Distance<number>, end?: number): LayeredProblem {
  const server = metricProblem(window, distance, 0, end);
  const weights = Array.from({ length: points }, (_, point) => distance((point + 1) % points, point));
  const weighted = weights.every((weight, to) =>
    weights.every((_, from) => from === to || distance(from, to) === weight),
  );
  if (!weighted) return server;
  const page = internPages((id) => new Page(id, 1, weights[id]));
  return { ...server, transitions: evictionProblem(1, window, page).transitions };
}

function priceOf(from: Page | undefined, to: Page, cache: WindowCache): number {
  return from === undefined ? to.cost : cache.distance(from, to);
}

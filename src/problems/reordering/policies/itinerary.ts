import { Budget } from '../../../core/budget.js';
import type { Page } from '../../../core/state/page.js';
import { type CacheConfig, unservedOf, withArrival } from '../../cache/cache-config.js';
import { Effort } from '../../cache/layered/effort.js';
import { layeredSchedule } from '../../cache/layered/layered-schedule.js';
import type { WindowCache } from '../contract.js';
import { metricSide } from '../metric-side.js';
import { heldKarp } from '../paths/held-karp.js';

export interface Itinerary {
  /** For each request: the pages to visit as it enters the window. There is one entry even without requests. */
  readonly visits: Page[][];
  readonly cost: number;
}

export interface Trip {
  /** Undefined for an empty cache. */
  readonly from: Page | undefined;
  readonly requests: readonly Page[];
  readonly to?: Page;
}

/** The cheapest way to serve all of the requests within the window, by the time that the last has arrived. */
export function bestItinerary({ from, requests, to }: Trip, window: number, cache: WindowCache): Itinerary {
  // Pages are numbered by first mention, so ties do not depend on their names.
  const pages = [...new Set([from, ...requests, to ?? from])];
  const lengths = pages.map((page) => pages.map((next) => (next === undefined ? 0 : priceOf(page, next, cache))));
  const distance = (page: number, next: number): number => lengths[page][next];
  const sequence = requests.map((request) => pages.indexOf(request));
  const end = to && pages.indexOf(to);
  const side = metricSide(window, distance, 0, end);
  const { moves, cost } = layeredSchedule(side, sequence, new Effort(new Budget()));

  const route = (config: CacheConfig, stops: number[], last: number | undefined): Page[] => {
    const order = heldKarp(
      config.cached[0],
      stops.filter((stop) => stop !== last),
      last,
      distance,
    );
    return (last === undefined ? order : [...order, last]).map((stop) => pages[stop] as Page);
  };
  let before = side.rules.start;
  const visits = moves.map(({ config }, time) => {
    const served = unservedOf(withArrival(before, sequence[time])).filter((page) => !config.waiting.includes(page));
    const stops = served.length === 0 ? [] : route(before, served, config.cached[0]);
    before = config;
    return stops;
  });
  visits.push([...(visits.pop() ?? []), ...route(before, unservedOf(before), end)]);
  return { visits, cost };
}

function priceOf(from: Page | undefined, to: Page, cache: WindowCache): number {
  return from === undefined ? to.cost : cache.distance(from, to);
}

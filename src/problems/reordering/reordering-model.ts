import { definedOnly } from '../../common/params.js';
import { InputError } from '../../kernel/errors.js';
import type { Player } from '../../kernel/model.js';
import { CacheRules } from '../cache/cache-rules.js';
import { type Items, readItems } from '../cache/items.js';
import { evictionProblem } from '../cache/layered/eviction-problem.js';
import { offlineCache } from '../cache/offline-cache.js';
import { queuedRules } from '../cache/queued-rules.js';
import { alwaysFitting, type CacheModel, capacityInPages, roomOf, smallCaches, universeOf } from '../cache/universe.js';
import type { ReorderingParams } from './contract.js';
import { type Metric, readMetric } from './metric.js';
import { MetricRules, offlineServer } from './metric-problem.js';
import { type WindowSetting, windowReferee } from './window-referee.js';

export interface ReorderingModel extends CacheModel {
  readonly metric: WindowSetting['metric'];
}

export function reorderingModel(setting: ReorderingParams): ReorderingModel {
  const { k, s, l, r_online: window, r_offline, distances, start = 0 } = setting;
  const space = distances === undefined ? undefined : readMetric(distances);
  const items = space === undefined ? readItems(setting) : pointsOf(space, setting);
  const universe = universeOf(items, setting.pages);
  const room = roomOf(items, k, s);
  const { page } = universe;
  const metric = space && { distance: (from: number, to: number): number => space.rows[from][to], start };
  const beyond = l - window;
  return {
    ...universe,
    ...(metric
      ? offlineServer(r_offline, metric.distance, start)
      : offlineCache(evictionProblem(room.offline, r_offline, page))),
    layout: { shape: 'cache', hasWindow: true },
    params: definedOnly({ ...setting }),
    capacity: { ...capacityInPages(k, s), fits: metric ? undefined : alwaysFitting(universe, room.online) },
    room,
    trace: {
      optimumParams: definedOnly({ ...setting, k: undefined, l: undefined, r_online: undefined }),
      usualParams: { s: k, cost: 'fault' },
      costsAreSizes: setting.cost === 'bit',
      smallInstances: smallCaches,
    },
    metric,
    referee: (policy, params) => windowReferee(policy, params, { capacity: room.online, window, beyond, page, metric }),
    player(): Player {
      const own = metric ? new MetricRules(window, metric.distance, start) : new CacheRules(room.online, window, page);
      return { rules: beyond === 0 ? own : queuedRules(own, (queue) => queue.length > beyond) };
    },
  };
}

/** The points of a metric as pages, whose own costs are never charged. */
function pointsOf({ scale, rows }: Metric, setting: ReorderingParams): Items {
  const { k, s, start = 0, pages = rows.length } = setting;
  if (k !== 1 || s !== 1) throw new InputError(`distances needs a cache of one page, but k=${k} and s=${s}`);
  const clash = (['sizes', 'costs', 'kinds', 'cost'] as const).find((name) => setting[name] !== undefined);
  if (clash !== undefined) throw new InputError(`distances sets every cost, so it cannot go with ${clash}`);
  const points = Math.min(pages, rows.length);
  if (start >= points) throw new InputError(`start=${start} is not a point: the points are 0 to ${points - 1}`);
  const ones = rows.map(() => 1);
  return { form: 'page', sizes: { scale: 1, values: ones }, costs: { scale, values: ones }, priced: false };
}

import { InputError } from '../../core/errors.js';
import type { Rules } from '../../core/offline/rules.js';
import { definedOnly } from '../../core/params.js';
import type { Problem } from '../../core/problem.js';
import { CacheRules } from '../cache/cache-rules.js';
import { type Items, readItems } from '../cache/items.js';
import { offlineSide } from '../cache/offline-side.js';
import { queuedRules } from '../cache/queued-rules.js';
import { type CacheModel, capacitiesOf, universeOf } from '../cache/universe.js';
import { varyItems } from '../cache/vary-items.js';
import type { ReorderingParams } from './contract.js';
import { type Metric, readMetric, varyMetric } from './metric.js';
import { MetricRules } from './metric-rules.js';
import { schema, settingOf } from './params.js';
import { policies } from './policies/index.js';
import { type WindowPolicy, windowReferee } from './window-referee.js';

function reorderingModel(setting: ReorderingParams): CacheModel {
  const { k, s, l, r_online: window, r_offline, distances, start = 0 } = setting;
  const space = distances === undefined ? undefined : readMetric(distances);
  const items = space === undefined ? readItems(setting) : pointsOf(space, setting);
  const universe = universeOf(items, setting.pages);
  const capacity = capacitiesOf(items, k, s);
  const { page } = universe;
  const metric = space && { distance: (from: number, to: number): number => space.rows[from][to], start };
  const rules = (room: number, width: number): CacheRules =>
    metric ? new MetricRules(width, metric.distance, start) : new CacheRules(room, width, page);
  const beyond = l - window;
  return {
    ...universe,
    ...offlineSide(rules(capacity.offline, r_offline)),
    params: definedOnly({ ...setting }),
    capacity,
    referee: (policy, params) =>
      windowReferee(policy, params, { capacity: capacity.online, window, beyond, page, metric }),
    player(): { rules: Rules } {
      const own = rules(capacity.online, window);
      return { rules: beyond === 0 ? own : queuedRules(own, (queue) => queue.length > beyond) };
    },
  };
}

/** The points of a metric as pages, whose own costs are never charged. */
function pointsOf({ scale, rows }: Metric, setting: ReorderingParams): Items {
  const { k, s, start = 0, pages = rows.length } = setting;
  if (k !== 1 || s !== 1) throw new InputError(`distances is for a cache of one page, but k=${k} and s=${s}`);
  const clash = (['sizes', 'costs', 'kinds', 'cost'] as const).find((name) => setting[name] !== undefined);
  if (clash !== undefined) throw new InputError(`distances sets every cost, so it cannot go with ${clash}`);
  const points = Math.min(pages, rows.length);
  if (start >= points) throw new InputError(`start=${start} is not a point: the points are 0 to ${points - 1}`);
  const ones = rows.map(() => 1);
  return { form: 'page', sizes: { scale: 1, values: ones }, costs: { scale, values: ones }, priced: false };
}

export const reordering: Problem = {
  name: 'reordering',
  summary: 'a cache of capacity k that may serve requests out of order, within a window of r',
  params: schema,
  resources: { online: 'k', offline: 's' },
  policies,
  model: (given, policy?: WindowPolicy) => reorderingModel(settingOf(given, policy?.inOrder === true)),
  vary(given, coin) {
    const { k, s = k, distances, ...rest } = schema.parse(given);
    const changed =
      distances === undefined ? varyItems(rest, k, s, coin) : { distances: varyMetric(readMetric(distances), coin) };
    return definedOnly({ ...given, ...changed });
  },
};

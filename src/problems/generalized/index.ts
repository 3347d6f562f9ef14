import { z } from 'zod';
import { definedOnly } from '../../core/params.js';
import type { Problem } from '../../core/problem.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, Server } from '../cache/in-order-referee.js';
import { itemsShape, readItems } from '../cache/items.js';
import { evictionSide } from '../cache/layered/eviction-side.js';
import { offlineCache } from '../cache/offline-side.js';
import { type CacheModel, capacitiesOf, universeOf } from '../cache/universe.js';
import { varyItems } from '../cache/vary-items.js';
import type { GeneralizedParams } from './contract.js';
import { policies } from './policies/index.js';

export { sizedTraceModel } from './sized-trace-model.js';

const params = z.object({
  k: z.number().positive().describe('the capacity of the online cache'),
  s: z.number().positive().optional().describe('the capacity of the offline cache; k by default'),
  ...itemsShape,
});

function generalizedModel(setting: GeneralizedParams): CacheModel {
  const items = readItems(setting);
  const universe = universeOf(items, setting.pages);
  const capacity = capacitiesOf(items, setting.k, setting.s);
  const { page } = universe;
  return {
    ...universe,
    ...offlineCache(evictionSide(capacity.offline, 1, page)),
    params: definedOnly({ ...setting }),
    capacity,
    referee: (policy, policyParams) => inOrderReferee(new Server(policy, policyParams, capacity.online), page),
    player: () => ({ rules: new CacheRules(capacity.online, 1, page) }),
  };
}

export const generalized: Problem = {
  name: 'generalized',
  summary: 'a cache of capacity k for pages with their own sizes and costs',
  params,
  resources: { online: 'k', offline: 's' },
  policies,
  model(given) {
    const { k, s = k, ...items } = params.parse(given);
    return generalizedModel({ k, s, ...items });
  },
  vary(given, coin) {
    const { k, s = k, ...items } = params.parse(given);
    return definedOnly({ ...given, ...varyItems(items, k, s, coin) });
  },
};

import { z } from 'zod';
import { definedOnly } from '../../kernel/params.js';
import type { Problem } from '../../kernel/problem.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { itemsShape, readItems } from '../cache/items.js';
import { evictionProblem } from '../cache/layered/eviction-problem.js';
import { capacityInPages, smallCaches } from '../cache/model-traits.js';
import { offlineCache } from '../cache/offline-cache.js';
import { type CacheModel, roomOf, universeOf } from '../cache/universe.js';
import { varyItems } from '../cache/vary-items.js';
import type { GeneralizedParams } from './contract.js';
import { policies } from './policies/index.js';
import { sizedTraceModel } from './sized-trace-model.js';

/** The least variety that makes sizes matter. */
const TWO_SIZES = '1,2';

const params = z.object({
  k: z.number().positive().describe('the capacity of the online cache'),
  s: z.number().positive().optional().describe('the capacity of the offline cache; k by default'),
  ...itemsShape,
});

function generalizedModel(setting: GeneralizedParams): CacheModel {
  const { k, s, ...itemParams } = setting;
  const items = readItems(setting);
  const universe = universeOf(items, setting.pages);
  const room = roomOf(items, k, s);
  const { page } = universe;
  return {
    ...universe,
    ...offlineCache(evictionProblem(room.offline, 1, page)),
    params: definedOnly({ ...setting }),
    capacity: capacityInPages(k, s),
    room,
    trace: {
      optimumParams: definedOnly({ s, ...itemParams }),
      usualParams: { s: k, cost: 'fault' },
      costsAreSizes: setting.cost === 'bit',
      withSizes: (sizes) => sizedTraceModel(setting, sizes),
      smallInstances: (given) => smallCaches({ ...given, kinds: TWO_SIZES }),
    },
    referee: (policy, policyParams) => inOrderReferee(new PolicyCaller(policy, policyParams, room.online), page),
    player: () => ({ rules: new CacheRules(room.online, 1, page) }),
  };
}

export const generalized: Problem = {
  name: 'generalized',
  summary: 'a cache of capacity k for pages with their own sizes and costs',
  params,
  resources: { online: 'k', offline: 's' },
  examples: [
    { k: 4, sizes: '1,1,2,2', costs: '1,2,2,3' },
    { k: 2, sizes: '1,1,1', costs: '1,2,5' },
    { k: 3, sizes: '1,1,2' },
  ],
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

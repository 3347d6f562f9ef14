import { z } from 'zod';
import { definedOnly } from '../../common/params.js';
import type { Problem } from '../../kernel/model.js';
import { itemsShape } from '../cache/items.js';
import { varyItems } from '../cache/vary-items.js';
import { generalizedModel } from './model.js';
import { beam } from './policies/beam.js';
import { fifo } from './policies/fifo.js';
import { landlord } from './policies/landlord.js';
import { lfd } from './policies/lfd.js';
import { lru } from './policies/lru.js';

const params = z.object({
  k: z.number().positive().meta({ cacheSize: true, description: 'the capacity of the online cache' }),
  s: z
    .number()
    .positive()
    .optional()
    .meta({ cacheSize: true, description: 'the capacity of the offline cache; k by default' }),
  ...itemsShape,
});

export const generalized: Problem = {
  name: 'generalized',
  summary: 'a cache of capacity k for pages with their own sizes and costs (Hosseini-Khayat and Cox)',
  params,
  resources: { online: 'k', offline: 's' },
  examples: [
    { k: 4, sizes: '1,1,2,2', costs: '1,2,2,3' },
    { k: 2, sizes: '1,1,1', costs: '1,2,5' },
    { k: 3, sizes: '1,1,2' },
  ],
  policies: [lru, fifo, landlord, lfd, beam],
  model(given) {
    const { k, s = k, ...items } = params.parse(given);
    return generalizedModel({ k, s, ...items });
  },
  vary(given, coin) {
    const { k, s = k, ...items } = params.parse(given);
    return definedOnly({ ...given, ...varyItems(items, k, s, coin) });
  },
};

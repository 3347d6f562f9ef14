import { definePolicy, type Page, z } from 'worstcase';

// LRU, except that a new page starts only t places from the eviction end.
export default definePolicy({
  problem: 'paging',
  name: 'insert-at',
  params: { t: z.int().min(0).describe('how many pages leave before a new one does') },
  init: () => ({ order: [] as Page[] }),
  serve({ order }, page, cache, { t }) {
    if (cache.has(page)) {
      order.push(...order.splice(order.indexOf(page), 1));
      return;
    }
    if (cache.full) cache.evict(order.shift() as Page);
    cache.load(page);
    order.splice(t, 0, page);
  },
});

import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules".
export const lru = definePolicy({
  problem: 'paging',
  name: 'lru',
  summary: 'evicts the least recently used page',
  init: () => ({ recency: new RecencyList() }),
  serve({ recency }, page, cache) {
    if (!cache.has(page)) {
      if (cache.full) cache.evict(recency.takeOldest());
      cache.load(page);
    }
    recency.touch(page);
  },
});

import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules".
export const fifo = definePolicy({
  problem: 'paging',
  name: 'fifo',
  summary: 'evicts the page that was loaded first',
  init: () => ({ queue: new RecencyList() }),
  serve({ queue }, page, cache) {
    if (cache.has(page)) return;
    while (!cache.fits(page)) cache.evict(queue.takeOldest());
    cache.load(page);
    queue.touch(page);
  },
});

import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

// Sleator and Tarjan's FIFO, with as many victims as the page needs.
export const fifo = definePolicy({
  problem: 'generalized',
  name: 'fifo',
  summary: 'evicts the pages that were loaded first until the request fits',
  init: () => ({ queue: new RecencyList() }),
  serve({ queue }, page, cache) {
    if (cache.has(page)) return;
    while (!cache.fits(page)) cache.evict(queue.takeOldest());
    cache.load(page);
    queue.touch(page);
  },
});

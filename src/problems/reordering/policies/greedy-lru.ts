import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';

// Feder et al., "Combining request scheduling with web caching", Figure 2.
// Our reading: a page is as recent as its last service, and not its last request.
export const greedyLru = definePolicy({
  problem: 'reordering',
  name: 'greedy-lru',
  summary: 'serves cached pages first, then the oldest waiting one in place of the least recently served',
  init: () => ({ recency: new RecencyList() }),
  arrive({ recency }, page, cache) {
    if (cache.has(page)) recency.touch(page);
  },
  serve: ({ recency }, [due], cache) => serveLru(recency, due, cache),
});

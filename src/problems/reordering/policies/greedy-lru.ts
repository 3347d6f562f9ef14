import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';

// Feder et al., "Combining request scheduling with web caching", Figure 2.
// Our reading: a page is as recent as its last service, and not its last request.
export const greedyLru = definePolicy({
  problem: 'reordering',
  name: 'greedy-lru',
  summary: 'serves cached pages first, and evicts by LRU until the page that is due fits (Theorems 9 and 13)',
  init: () => ({ recency: new RecencyList() }),
  arrive({ recency }, page, cache) {
    if (cache.has(page)) recency.touch(page);
  },
  serve: ({ recency }, [due], cache) => serveLru(recency, due, cache),
});

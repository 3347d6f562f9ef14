import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';

// Sleator and Tarjan's LRU, with as many victims as the page needs.
export const lru = definePolicy({
  problem: 'generalized',
  name: 'lru',
  summary: 'evicts the least recently used pages until the request fits',
  init: () => ({ recency: new RecencyList() }),
  serve: ({ recency }, page, cache) => serveLru(recency, page, cache),
});

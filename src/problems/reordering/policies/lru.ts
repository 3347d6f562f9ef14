import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 11.
export const lru = definePolicy({
  problem: 'reordering',
  name: 'lru',
  summary: 'serves in order and evicts the least recently used page (Theorem 11)',
  inOrder: true,
  init: () => ({ recency: new RecencyList() }),
  serve: ({ recency }, [page], cache) => serveLru(recency, page, cache),
});

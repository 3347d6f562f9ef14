import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';
import { requireRoomForLookahead } from './lookahead.js';

// Albers, "The influence of lookahead in competitive paging algorithms", LRU(l).
export const lruLookahead = definePolicy({
  problem: 'paging',
  name: 'lru-lookahead',
  summary: 'LRU(l): evicts the least recently used page outside the lookahead',
  requires: requireRoomForLookahead,
  init: () => ({ recency: new RecencyList() }),
  serve({ recency }, page, cache) {
    if (!cache.has(page)) {
      if (cache.full) cache.evict(recency.takeOldest((cached) => !cache.lookahead.includes(cached)));
      cache.load(page);
    }
    recency.touch(page);
  },
  // A page in the lookahead stays there until it is requested, so its age is never read.
  normalise({ recency }, upcoming) {
    for (const page of upcoming) {
      if (recency.has(page)) recency.touch(page);
    }
  },
});

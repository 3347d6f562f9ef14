import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';
import { requireRoomForLookahead } from './lookahead.js';

// Albers, "The influence of lookahead in competitive paging algorithms", LRU(l).
export const lruLookahead = definePolicy({
  problem: 'paging',
  name: 'lru-lookahead',
  summary: "Albers's LRU(l): evicts the least recently used page outside the lookahead; needs l < k",
  requires: requireRoomForLookahead,
  init: () => ({ recency: new RecencyList() }),
  serve: ({ recency }, page, cache) => serveLru(recency, page, cache, (cached) => !cache.lookahead.includes(cached)),
  // A page in the lookahead stays there until it is requested, so its age is never read.
  normalise({ recency }, upcoming) {
    for (const page of upcoming) {
      if (recency.has(page)) recency.touch(page);
    }
  },
});

import { z } from 'zod';
import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

/** A hit looks for its page in each segment. */
const MOST_SEGMENTS = 64;

// Karedla, Love and Wherry, "Caching strategies to improve disk system performance", which has two segments.
// As in libCacheSim, a new page joins the lowest segment that has room, so the first pages fill all the segments.
export const slru = definePolicy({
  problem: 'paging',
  name: 'slru',
  summary: 'segmented LRU: a hit moves its page up by one segment, and the lowest segment evicts',
  params: {
    segments: z.int().min(1).max(MOST_SEGMENTS).default(4).describe('the number of segments, which is at most k'),
  },
  requires: ({ k, segments }) => (k >= segments ? undefined : 'k to be at least segments'),
  // The lowest segment comes first. It also has the places left over when `segments` does not divide k.
  init: ({ segments }) => ({ lists: Array.from({ length: segments }, () => new RecencyList()) }),
  serve({ lists }, page, cache, { k, segments }) {
    const size = Math.floor(k / segments);
    if (!cache.has(page)) {
      if (cache.full) cache.evict(lists[0].takeOldest());
      cache.load(page);
      // Only while the cache fills can a higher segment have room.
      const lowestWithRoom = lists.findIndex((list, level) => list.size < (level === 0 ? size + (k % segments) : size));
      lists[lowestWithRoom].touch(page);
      return;
    }
    const from = lists.findIndex((list) => list.has(page));
    const to = Math.min(from + 1, segments - 1);
    lists[from].delete(page);
    lists[to].touch(page);
    if (to > from && lists[to].size > size) lists[from].touch(lists[to].takeOldest());
  },
});

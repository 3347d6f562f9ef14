import { PageSet } from '../../../common/collections/page-set.js';
import { RecencyList } from '../../../common/collections/recency-list.js';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';

// Zhang, Yang, Yue, Vigfusson and Rashmi, "SIEVE is simpler than LRU".
// Unlike CLOCK, it requeues nothing. After an eviction the hand rests on the next newer page, or returns to the oldest.
export const sieve = definePolicy({
  problem: 'paging',
  name: 'sieve',
  summary: 'a hand moves from old pages to new, and evicts the first that was not hit since it last passed',
  init: () => ({ queue: new RecencyList(), visited: new PageSet(), hand: undefined as Page | undefined }),
  serve(state, page, cache) {
    const { queue, visited } = state;
    if (cache.has(page)) {
      visited.add(page);
      return;
    }
    while (cache.full) {
      const candidate = state.hand ?? (queue.oldest as Page);
      state.hand = queue.newerThan(candidate);
      if (visited.delete(candidate)) continue;
      queue.delete(candidate);
      cache.evict(candidate);
    }
    cache.load(page);
    queue.touch(page);
  },
});

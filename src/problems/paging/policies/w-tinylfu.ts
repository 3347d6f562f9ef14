import { z } from 'zod';
import { RecencyList } from '../../../common/collections/recency-list.js';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import { countersUpTo, countOf, halveAll, increment } from './counters.js';
import { requireTwoPages, share, shareOf } from './shares.js';

// Einziger, Friedman and Manes, "TinyLFU: a highly efficient cache admission policy", with exact counts for its sketch.
// Every request counts, cached or not, and a halving that is due comes before the admission test. The window's victim
// goes on probation if the cache has room, or if its count is strictly higher than that of the oldest page there. The
// counts of protected pages are never compared, so ageing cannot remove one that is no longer requested.
export const wTinyLfu = definePolicy({
  problem: 'paging',
  name: 'w-tinylfu',
  summary:
    'a page that leaves a small LRU window enters the main cache only if it is more frequent than the victim there; needs k >= 2',
  params: {
    window_share: share.default(0.01).describe('the share of k for the window, which gets at least one place'),
    protected_share: share.default(0.8).describe('the protected segment, as a share of the cache without the window'),
    max_count: z.int().min(1).default(15).describe('the cap on the count of a page'),
    period: z
      .int()
      .min(1)
      .default(10)
      .describe('the number of requests between two halvings of all counts, as a multiple of k'),
  },
  requires: requireTwoPages,
  init: ({ max_count }) => ({
    window: new RecencyList(),
    probation: new RecencyList(),
    protectedPages: new RecencyList(),
    counts: countersUpTo(max_count),
    sinceHalving: 0,
  }),
  serve(state, page, cache, { k, window_share, protected_share, max_count, period }) {
    const { window, probation, protectedPages, counts } = state;
    if (countOf(counts, page) < max_count) increment(counts, page);
    state.sinceHalving = (state.sinceHalving + 1) % (period * k);
    if (state.sinceHalving === 0) halveAll(counts);

    const windowSize = Math.max(1, shareOf(window_share, k));
    if (window.has(page)) window.touch(page);
    else if (cache.has(page)) {
      probation.delete(page);
      protectedPages.touch(page);
      if (protectedPages.size > shareOf(protected_share, k - windowSize)) probation.touch(protectedPages.takeOldest());
    } else {
      if (cache.full) {
        const [candidate, victim] = [window.oldest as Page, probation.oldest as Page];
        const isAdmitted = countOf(counts, candidate) > countOf(counts, victim);
        cache.evict((isAdmitted ? probation : window).takeOldest());
      }
      if (window.size === windowSize) probation.touch(window.takeOldest());
      cache.load(page);
      window.touch(page);
    }
  },
});

import { readItems } from '../../cache/items.js';
import { definePolicy } from '../../define-policy.js';
import { grantCredit, noCredits, rebase, takeFirstWithoutCredit } from './credits.js';

// Young, "On-line file caching", with full credit on a hit: Cao and Irani's GreedyDual-Size.
// It evicts one page at a time, even if several have no credit left.
export const landlord = definePolicy({
  problem: 'generalized',
  name: 'landlord',
  summary:
    "GreedyDual-Size: a request sets a page's credit to its cost, and pages pay rent by size until one has none and is evicted",
  init: (params) => noCredits(readItems(params).sizes.values),
  serve(credits, page, cache) {
    if (!cache.has(page)) {
      while (!cache.fits(page)) cache.evict(takeFirstWithoutCredit(credits));
      cache.load(page);
    }
    grantCredit(credits, page);
  },
  normalise: rebase,
});

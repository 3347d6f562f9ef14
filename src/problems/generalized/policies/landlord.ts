import { readItems } from '../../cache/items.js';
import { definePolicy } from '../../define-policy.js';
import { emptyLedger, grantCredit, rebase, takeBankrupt } from './ledger.js';

// Young, "On-line file caching", with full credit on a hit: Cao and Irani's GreedyDual-Size.
export const landlord = definePolicy({
  problem: 'generalized',
  name: 'landlord',
  summary: 'GreedyDual-Size: charges rent by size and evicts the first page whose credit runs out',
  init: (params) => emptyLedger(readItems(params).sizes.values),
  serve(ledger, page, cache) {
    if (!cache.has(page)) {
      while (!cache.fits(page)) cache.evict(takeBankrupt(ledger));
      cache.load(page);
    }
    grantCredit(ledger, page);
  },
  normalise: rebase,
});

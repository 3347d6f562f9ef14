import { PageSet } from '../../../common/collections/page-set.js';
import { definePolicy } from '../../define-policy.js';
import { serveMarking } from '../../paging/policies/marking.js';
import { requireUnitSizes } from '../params.js';

// Feder et al., "Combining request scheduling with web caching", Figure 3 and Theorem 15.
export const windowMarking = definePolicy({
  problem: 'reordering',
  name: 'window-marking',
  summary: 'serves and marks cached pages first, then evicts a random unmarked page; needs size 1 (Theorem 15)',
  requires: requireUnitSizes,
  init: () => ({ unmarked: new PageSet() }),
  arrive({ unmarked }, page) {
    unmarked.delete(page);
  },
  serve: (state, [due], cache) => serveMarking(state, due, cache),
});

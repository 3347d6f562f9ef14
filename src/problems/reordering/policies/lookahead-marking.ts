import { PageSet } from '../../../common/collections/page-set.js';
import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';
import { endsPhase, serveAndMark } from '../../paging/policies/marking.js';
import { requireUnitSizes } from '../params.js';
import { serveInBlock } from './modified-lru.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 18.
// Our reading: each step starts with no marks, and the fault that ends its phase opens its second part.
export const lookaheadMarking = definePolicy({
  problem: 'reordering',
  name: 'lookahead-marking',
  summary: "serves in order: a marking phase, then r requests in modified-lru's blocks; needs size 1 (Theorem 18)",
  inOrder: true,
  requires: requireUnitSizes,
  // A phase ends with only marked pages cached, so in the first part `recency` needs to hold no others.
  init: () => ({ recency: new RecencyList(), unmarked: new PageSet(), left: 0 }),
  serve(state, [page], cache, params) {
    if (state.left === 0 && endsPhase(state.unmarked, page, cache)) state.left = params.r_offline;
    if (state.left === 0) {
      serveAndMark(state.unmarked, page, cache);
      state.recency.touch(page);
      return;
    }
    serveInBlock(state, page, cache, params);
    if (state.left > 0) return;
    state.unmarked = cache.difference([]);
    state.recency = new RecencyList();
  },
});

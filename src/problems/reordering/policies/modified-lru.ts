import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';
import { serveInBlock } from './lru-blocks.js';
import { requireUnitSizes } from './requirements.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 12.
export const modifiedLru = definePolicy({
  problem: 'reordering',
  name: 'modified-lru',
  summary: 'serves in order: LRU for k faults, then r requests in blocks whose pages it keeps',
  inOrder: true,
  requires: requireUnitSizes,
  init: () => ({ recency: new RecencyList(), faults: 0, left: 0 }),
  serve(state, [page], cache, params) {
    if (state.left === 0 && !cache.has(page) && ++state.faults > params.k) {
      state.faults = 0;
      state.left = params.r_offline;
    }
    if (state.left > 0) serveInBlock(state, page, cache, params);
    else serveLru(state.recency, page, cache);
  },
});

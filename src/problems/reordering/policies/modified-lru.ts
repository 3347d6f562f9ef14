import { RecencyList } from '../../../common/collections/recency-list.js';
import type { Page } from '../../../kernel/page.js';
import type { Cache } from '../../cache/cache.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';
import type { ReorderingParams } from '../contract.js';
import { requireUnitSizes } from '../params.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 12.
// Our reading: faults into an empty cache count toward the k. The second part starts with the request that would be one
// fault more, and its last block has what is left. With no window of its own, it takes r to be the optimum's.
export const modifiedLru = definePolicy({
  problem: 'reordering',
  name: 'modified-lru',
  summary:
    'serves in order: LRU for k faults, then r requests in blocks whose pages it keeps; needs size 1 (Theorem 12)',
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

interface LruBlocks {
  readonly recency: RecencyList;
  /** Each step of the algorithm has two parts. This counts the requests left in the second, and is 0 in the first. */
  left: number;
}

/** Serves one request of a second part: LRU, in blocks of min(k, l) requests whose pages are never evicted. */
export function serveInBlock(state: LruBlocks, page: Page, cache: Cache, { k, l, r_offline }: ReorderingParams): void {
  const length = Math.min(k, l);
  const leftInBlock = Math.min(length - ((r_offline - state.left) % length), state.left);
  // The block's earlier pages need no sparing: they are the most recently used.
  const spared = cache.lookahead.slice(0, leftInBlock - 1);
  serveLru(state.recency, page, cache, (cached) => !spared.includes(cached));
  state.left--;
}

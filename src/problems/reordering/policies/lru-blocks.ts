import type { RecencyList } from '../../../common/collections/recency-list.js';
import type { Page } from '../../../kernel/page.js';
import type { Cache } from '../../cache/cache.js';
import { serveLru } from '../../cache/serve-lru.js';
import type { ReorderingParams } from '../contract.js';

export interface LruBlocks {
  readonly recency: RecencyList;
  /** The requests that remain in the step's second part. It is 0 during the first. */
  left: number;
}

/** Serves one request of a second part: LRU, in blocks of min(k, l) requests whose pages are never evicted. */
export function serveInBlock(state: LruBlocks, page: Page, cache: Cache, { k, l, r_offline }: ReorderingParams): void {
  const length = Math.min(k, l);
  const leftInBlock = Math.min(length - ((r_offline - state.left) % length), state.left);
  // The block's earlier pages need no sparing: they are the most recently used.
  serveLru(state.recency, page, cache, cache.lookahead.slice(0, leftInBlock - 1));
  state.left--;
}

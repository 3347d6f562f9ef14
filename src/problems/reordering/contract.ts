import type { Page } from '../../kernel/page.js';
import type { Cache } from '../cache/cache.js';
import type { ItemParams } from '../cache/items.js';

export interface ReorderingParams extends ItemParams {
  readonly k: number;
  readonly s: number;
  readonly r: number;
  readonly l: number;
  /** The policy's window: 1 if it serves in order. */
  readonly r_online: number;
  readonly r_offline: number;
  readonly distances?: string;
  readonly start?: number;
}

/**
 * The referee in `reordering`. It has all the members of `Cache`, and its `lookahead` lists the `l - r_online` requests
 * after the window.
 *
 * `serve` is called when a deadline expires. It gets the waiting pages, each once and the most urgent first, and must
 * load the first. Loading a page serves all its requests in the window. A request for a cached page is served without a
 * call. In a metric, `serve` is first called with the starting point, and that load is free.
 */
export interface WindowCache extends Cache {
  /** The pages that wait now, each once and the most urgent first. */
  readonly waiting: readonly Page[];
  /** The cost of loading `to` straight after `from`: their distance in a metric, and otherwise the cost of `to`. */
  distance(from: Page, to: Page): number;
}

export interface ReorderingTraits {
  /** Reordering only. The policy has no window, and `serve` gets `[page]` for every request, hits included. */
  readonly inOrder?: boolean;
}

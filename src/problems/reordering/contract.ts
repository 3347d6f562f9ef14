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

/** A cache with a window. Loading a page serves every request for it in the window. */
export interface WindowCache extends Cache {
  /** The pages that wait to be served, each once, by oldest deadline. */
  readonly waiting: readonly Page[];
  /** The cost of loading `to` straight after `from`: their distance in a metric, and otherwise the cost of `to`. */
  distance(from: Page, to: Page): number;
}

export interface ReorderingTraits {
  /** The policy has no window. `serve` gets each request by itself as it comes, hits included. */
  readonly inOrder?: boolean;
}

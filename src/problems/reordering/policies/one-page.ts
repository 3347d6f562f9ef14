import type { Page } from '../../../kernel/page.js';
import type { Cache } from '../../cache/cache.js';
import type { ReorderingParams } from '../contract.js';
import { requireUnitSizes } from '../params.js';

/** A policy for a cache of one page, seen as a server that moves. */
export interface ServerPosition {
  /** The cached page. There is none before the first load. */
  at: Page | undefined;
}

export function visitInOrder(server: ServerPosition, stops: readonly Page[], cache: Cache): void {
  for (const stop of stops) {
    if (stop === server.at) continue;
    cache.flush();
    cache.load(stop);
    server.at = stop;
  }
}

export function requireOnePage(params: ReorderingParams): string | undefined {
  return params.k === 1 ? requireUnitSizes(params) : 'k=1';
}

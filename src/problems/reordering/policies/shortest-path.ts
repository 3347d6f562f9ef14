import { z } from 'zod';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import type { ReorderingParams, WindowCache } from '../contract.js';
import { heldKarp, MOST_EXACT_STOPS } from '../paths/held-karp.js';
import { hoogeveen } from '../paths/hoogeveen.js';
import { requireOnePage, type ServerPosition, visitInOrder } from './one-page.js';

interface Block extends ServerPosition {
  arrived: number;
  last: Page | undefined;
}

// Feder et al., "Combining request scheduling with web caching", Theorem 6.
// Our reading: blocks are fixed, as the first r requests, the next r, and a short one at the end. A path ends on its
// block's last request, even if it has been there before. Hoogeveen's paths are at most 5/3 as long as exact ones.
export const shortestPath = definePolicy({
  problem: 'reordering',
  name: 'shortest-path',
  summary: 'serves each block of r requests along a shortest path that ends on its last request; needs k=1 (Theorem 6)',
  params: {
    exact: z
      .int()
      .min(0)
      .max(MOST_EXACT_STOPS)
      .default(12)
      .describe("the largest r for which paths are exact. Above it, Hoogeveen's paths are at most 5/3 as long"),
  },
  requires: requireOnePage,
  init: (): Block => ({ at: undefined, arrived: 0, last: undefined }),
  arrive(block, page, cache, params) {
    block.last = page;
    if (++block.arrived === params.r_online) serveBlock(block, page, cache, params);
  },
  // A whole block is served as its last request arrives. That leaves a metric's starting point and a short last block.
  serve: (block, [due], cache, params) => serveBlock(block, block.last ?? due, cache, params),
});

function serveBlock(block: Block, last: Page, cache: WindowCache, params: ReorderingParams & { exact: number }): void {
  let stops = cache.waiting.filter((page) => page !== last);
  // Without a metric every order costs the same.
  if (params.distances !== undefined && block.at !== undefined) {
    const bestOrder = params.r_online <= params.exact ? heldKarp : hoogeveen;
    stops = bestOrder(block.at, stops, last, (from, to) => cache.distance(from, to));
  }
  visitInOrder(block, [...stops, last], cache);
  block.arrived = 0;
  block.last = undefined;
}

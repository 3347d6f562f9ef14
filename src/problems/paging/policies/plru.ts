import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import { forgetPage, type PageMap } from '../../forget-page.js';

/** Searching this many ways (places in the cache) is quick, and keeps the state small for proofs. */
const MOST_SEARCHED_WAYS = 64;

/** A binary tree in heap order: node 1 is the root, and the k ways are the leaves k to 2k − 1. */
interface Tree {
  readonly ways: Page[];
  /** By inner node: whether the next victim is in its right half. */
  readonly pointsRight: boolean[];
  /** Kept only in a large cache. */
  readonly wayOf?: PageMap<number>;
}

// Reineke and Grund, "Relative competitive analysis of cache replacement policies".
// While the cache has empty ways, they fill from the left, whatever the bits say.
export const plru = definePolicy({
  problem: 'paging',
  name: 'plru',
  summary: 'tree pseudo-LRU, as in processor caches: follows the bits of a binary tree; needs k to be a power of two',
  requires: ({ k }) => (Number.isInteger(Math.log2(k)) ? undefined : 'k to be a power of two'),
  init: ({ k }): Tree => ({
    ways: [],
    pointsRight: new Array(k).fill(false),
    ...(k > MOST_SEARCHED_WAYS && { wayOf: new Map() }),
  }),
  serve(tree, page, cache, { k }) {
    if (!cache.has(page)) {
      const target = cache.full ? victimWay(tree, k) : tree.ways.length;
      if (cache.full) cache.evict(tree.ways[target]);
      cache.load(page);
      if (tree.wayOf) forgetPage(tree.wayOf, tree.ways[target], k);
      tree.wayOf?.set(page, target);
      tree.ways[target] = page;
    }
    const way = tree.wayOf?.get(page) ?? tree.ways.indexOf(page);
    for (let node = k + way; node > 1; node = node >> 1) {
      tree.pointsRight[node >> 1] = node % 2 === 0;
    }
  },
  // Once every way is filled, swapping the halves of a node changes nothing. Make every node point left.
  normalise({ ways, pointsRight, wayOf }) {
    const k = pointsRight.length;
    if (ways.length < k) return;
    const victimFirst = (node: number): Page[] => {
      if (node >= k) return [ways[node - k]];
      const [left, right] = [victimFirst(2 * node), victimFirst(2 * node + 1)];
      return pointsRight[node] ? [...right, ...left] : [...left, ...right];
    };
    Object.assign(ways, victimFirst(1));
    pointsRight.fill(false);
    wayOf?.clear();
    for (const [way, page] of ways.entries()) wayOf?.set(page, way);
  },
});

function victimWay({ pointsRight }: Tree, k: number): number {
  let node = 1;
  while (node < k) node = 2 * node + Number(pointsRight[node]);
  return node - k;
}

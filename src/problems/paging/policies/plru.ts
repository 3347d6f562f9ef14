import type { Page } from '../../../core/state/page.js';
import { definePolicy } from '../../define-policy.js';

/** A binary tree in heap order: node 1 is the root, and the k ways are the leaves k to 2k − 1. */
interface Tree {
  readonly ways: Page[];
  /** By inner node: whether the next victim is in its right half. */
  readonly pointsRight: boolean[];
}

// Reineke and Grund, "Relative competitive analysis of cache replacement policies".
export const plru = definePolicy({
  problem: 'paging',
  name: 'plru',
  summary: 'tree pseudo-LRU, as in processor caches; k is a power of two',
  requires: ({ k }) => (Number.isInteger(Math.log2(k)) ? undefined : 'k to be a power of two'),
  init: ({ k }): Tree => ({ ways: [], pointsRight: new Array(k).fill(false) }),
  serve(tree, page, cache, { k }) {
    if (!cache.has(page)) {
      const way = cache.full ? victimWay(tree, k) : tree.ways.length;
      if (cache.full) cache.evict(tree.ways[way]);
      cache.load(page);
      tree.ways[way] = page;
    }
    for (let node = k + tree.ways.indexOf(page); node > 1; node = Math.floor(node / 2)) {
      tree.pointsRight[Math.floor(node / 2)] = node % 2 === 0;
    }
  },
  // Once every way is filled, swapping the halves of a node changes nothing. Make every node point left.
  normalise({ ways, pointsRight }) {
    const k = pointsRight.length;
    if (ways.length < k) return;
    const victimFirst = (node: number): Page[] => {
      if (node >= k) return [ways[node - k]];
      const [left, right] = [victimFirst(2 * node), victimFirst(2 * node + 1)];
      return pointsRight[node] ? [...right, ...left] : [...left, ...right];
    };
    Object.assign(ways, victimFirst(1));
    pointsRight.fill(false);
  },
});

function victimWay({ pointsRight }: Tree, k: number): number {
  let node = 1;
  while (node < k) node = 2 * node + Number(pointsRight[node]);
  return node - k;
}

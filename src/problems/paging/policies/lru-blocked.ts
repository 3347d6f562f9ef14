import { PageSet } from '../../../common/collections/page-set.js';
import { RecencyList } from '../../../common/collections/recency-list.js';
import { serveLru } from '../../cache/serve-lru.js';
import { definePolicy } from '../../define-policy.js';
import { advanceBlock, noBlock, requireRoomForLookahead } from './lookahead.js';

// Albers, "The influence of lookahead in competitive paging algorithms", LRU(l)-blocked.
// A block ends with its (l + 1)th distinct page.
export const lruBlocked = definePolicy({
  problem: 'paging',
  name: 'lru-blocked',
  summary:
    "Albers's LRU(l)-blocked: evicts the least recently used page outside the current block of l + 1 distinct pages; needs l < k",
  requires: requireRoomForLookahead,
  init: () => ({ recency: new RecencyList(), block: noBlock(), inBlock: new PageSet() }),
  serve({ recency, block, inBlock }, page, cache, { l }) {
    for (const member of advanceBlock(block, page, cache, l) ?? []) inBlock.add(member);
    serveLru(recency, page, cache, (cached) => !inBlock.has(cached));
    if (!block.open) inBlock.clear();
  },
});

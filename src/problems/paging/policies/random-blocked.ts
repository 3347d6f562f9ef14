import { PageSet } from '../../../common/collections/page-set.js';
import { definePolicy } from '../../define-policy.js';
import { advanceBlock, noBlock, requireRoomForLookahead } from './lookahead.js';
import { serveAndMark } from './marking.js';

// Albers, "The influence of lookahead in competitive paging algorithms", RANDOM(l)-blocked.
export const randomBlocked = definePolicy({
  problem: 'paging',
  name: 'random-blocked',
  summary: "Albers's RANDOM(l)-blocked: loads each block at its start, evicting other pages at random; needs l < k",
  requires: requireRoomForLookahead,
  // Copying the cache's own set for each block would take time in proportion to k.
  init: () => ({ block: noBlock(), cached: new PageSet() }),
  serve({ block, cached }, page, cache, { l }) {
    const starting = advanceBlock(block, page, cache, l);
    if (starting === undefined) return;
    for (const member of starting) cached.delete(member);
    for (const member of starting) serveAndMark(cached, member, cache);
    for (const member of starting) cached.add(member);
  },
});

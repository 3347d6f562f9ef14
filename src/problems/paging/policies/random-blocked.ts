import { definePolicy } from '../../define-policy.js';
import { advanceBlock, noBlock, prefetchAtRandom, requireRoomForLookahead } from './lookahead.js';

// Albers, "The influence of lookahead in competitive paging algorithms", RANDOM(l)-blocked.
export const randomBlocked = definePolicy({
  problem: 'paging',
  name: 'random-blocked',
  summary: 'RANDOM(l)-blocked: loads each block at its start, evicting other pages at random',
  requires: requireRoomForLookahead,
  init: noBlock,
  serve(block, page, cache, { l }) {
    const starting = advanceBlock(block, page, cache, l);
    if (starting) prefetchAtRandom(starting, cache);
  },
});

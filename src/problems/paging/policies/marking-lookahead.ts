import { PageSet } from '../../../common/collections/page-set.js';
import { definePolicy } from '../../define-policy.js';
import { requireRoomForLookahead } from './lookahead.js';
import { endsPhase, serveAndMark } from './marking.js';

// Albers, "The influence of lookahead in competitive paging algorithms", MARKING(l).
// Only a request marks a page. Loading it from the lookahead does not.
export const markingLookahead = definePolicy({
  problem: 'paging',
  name: 'marking-lookahead',
  summary: "Albers's MARKING(l): marking that also loads the whole lookahead when a phase starts; needs l < k",
  requires: requireRoomForLookahead,
  init: () => ({ unmarked: new PageSet() }),
  serve(state, page, cache) {
    if (cache.size === 0 || endsPhase(state.unmarked, page, cache)) {
      const shown = [page, ...cache.lookahead];
      const evictable = cache.difference(shown);
      for (const member of shown) serveAndMark(evictable, member, cache);
      state.unmarked = cache.difference([]);
    }
    serveAndMark(state.unmarked, page, cache);
  },
});

import { z } from 'zod';
import { PageSet } from '../../../common/collections/page-set.js';
import { exactly } from '../../../kernel/ratio.js';
import { definePolicy } from '../../define-policy.js';
import { endsPhase, serveAndMark } from '../../paging/policies/marking.js';
import { requireUnitSizes } from '../params.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 19.
// Our reading: each step and each block starts with no marks, and the last block has the full length too.
export const blockMarking = definePolicy({
  problem: 'reordering',
  name: 'block-marking',
  summary:
    'serves in order: a marking phase, then r requests in blocks that each start with no marks; needs size 1 (Theorem 19)',
  inOrder: true,
  params: { alpha: z.number().gt(0).lt(1).default(0.778).describe('a block has ceil(alpha * k) requests') },
  requires: requireUnitSizes,
  // `left` counts the requests that remain in the step's second part.
  init: ({ alpha, k }) => ({ unmarked: new PageSet(), block: exactly(alpha).mul(k).ceil().valueOf(), left: 0 }),
  serve(state, [page], cache, { r_offline }) {
    if (state.left === 0 && endsPhase(state.unmarked, page, cache)) {
      state.left = Math.ceil(r_offline / state.block) * state.block;
      state.unmarked = cache.difference([]);
    }
    serveAndMark(state.unmarked, page, cache);
    if (state.left > 0 && --state.left % state.block === 0) state.unmarked = cache.difference([]);
  },
});

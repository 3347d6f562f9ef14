import { PageSet } from '../../../common/collections/page-set.js';
import { definePolicy } from '../../define-policy.js';
import { serveMarking } from '../../paging/policies/marking.js';
import { requireUnitSizes } from '../params.js';

// Feder et al., "Combining request scheduling with web caching", the remark before Theorem 19.
export const marking = definePolicy({
  problem: 'reordering',
  name: 'marking',
  summary: 'serves in order, and evicts a random unmarked page; needs size 1',
  inOrder: true,
  requires: requireUnitSizes,
  init: () => ({ unmarked: new PageSet() }),
  serve: (state, [page], cache) => serveMarking(state, page, cache),
});

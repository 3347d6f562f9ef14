import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'Greedy LRU is exactly (k + 1)-competitive. Theorem 9 gives k + 2.',
  source: feder('beside Theorem 9'),
  notInSource: true,
  policy: 'reordering/greedy-lru',
  when: ['s = k', 'r >= 2', ...BOTH_REORDER],
  requires: uniformPages,
  bound: 'k + 1',
  grid: 'k=2..3 r=2',
  deep: 'k=1..4 r=2..4',
  parts: {
    upper: {
      statement: 'Greedy LRU is (k + 1)-competitive, where Feder et al. prove k + 2.',
      kind: 'upper',
      lean: { theorem: 'greedy_lru_upper', covers: 'every s = k ≥ 1, only at r = 2' },
    },
    tight: {
      statement: 'The ratio of Greedy LRU is at least k + 1.',
      kind: 'tight',
      lean: { theorem: 'greedy_lru_tight', covers: 'every s = k ≥ 2, only at r = 2; no page cap' },
    },
  },
});

import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'Greedy LRU is (k + 2)-competitive, and (k/(k − s + 1) + 2r/(k − s + r))-competitive against s ≤ k pages.',
  source: feder('Theorem 9'),
  kind: 'upper',
  policy: 'reordering/greedy-lru',
  requires: uniformPages,
  parts: {
    equal: { when: ['s = k', ...BOTH_REORDER], bound: 'k + 2', grid: 'k=2..3 r=3', deep: 'k=1..4 r=2..4' },
    smaller: {
      when: ['s <= k', ...BOTH_REORDER],
      bound: 'k/(k - s + 1) + 2*r/(k - s + r)',
      grid: 'k=3 s=1..2 r=3',
      deep: 'k=2..4 s=1..k-1 r=2..4',
    },
  },
});

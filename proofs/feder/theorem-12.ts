import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement:
    "With l' = min(k, l), modified LRU is (k/(k − s + 1) + 2r/(k − s + l') + 2)-competitive, and (k + 2⌈r/l'⌉)-competitive if s = k.",
  source: feder('Theorem 12'),
  kind: 'upper',
  policy: 'reordering/modified-lru',
  requires: uniformPages,
  parts: {
    equal: {
      when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
      bound: 'k + 2*ceil(r / min(k, l))',
      grid: 'k=2 r=3..4 l=2',
      deep: 'k=2..3 r=3..5 l=1..k',
    },
    smaller: {
      when: ['s <= k', ...ONLY_OPTIMUM_REORDERS],
      bound: 'k/(k - s + 1) + 2*r/(k - s + min(k, l)) + 2',
      grid: ['k=2 s=1 r=4 l=2', 'k=3 s=2 r=3 l=2'],
      deep: 'k=2..3 s=1..k-1 r=3..5 l=2..k',
    },
  },
});

import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement: 'LRU, serving in order, is (k + r)/(k − s + 1)-competitive against an optimum that reorders.',
  source: feder('Theorem 11'),
  kind: 'upper',
  policy: 'reordering/lru',
  when: ['s <= k', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  bound: '(k + r) / (k - s + 1)',
  grid: ['k=3 r=3', 'k=2 r=4', 'k=3 s=1 r=4'],
  deep: 'k=2..4 s=1..k r=3..4',
});

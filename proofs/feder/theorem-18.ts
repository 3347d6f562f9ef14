import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement: 'The lookahead-only marking policy is (4H(k) + 2⌈r/min(k, l)⌉)-competitive.',
  source: feder('Theorem 18'),
  kind: 'upper',
  policy: 'reordering/lookahead-marking',
  when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  bound: '4*H(k) + 2*ceil(r / min(k, l))',
  grid: 'k=2 r=2..3 l=2',
  deep: 'k=2..3 r=2..3 l=1..2',
});

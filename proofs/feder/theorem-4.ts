import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'With lookahead l, a multiple of 8r, the policy split-segments is (1 + 16r/l)-competitive.',
  source: feder('Theorem 4'),
  kind: 'upper',
  policy: 'reordering/split-segments',
  when: ['s = k', ...BOTH_REORDER],
  requires: uniformPages,
  bound: '1 + 16*r/l',
  parts: {
    small: { grid: 'r=1 l=8 pages=2..3', deep: 'r=1 l=8 pages=2..4' },
    large: {
      huntOnly: 'The policy remembers l requests, so it has too many states to solve.',
      grid: 'r=2 l=16,32',
      deep: ['r=2 l=16,32,64', 'r=3 l=24,48'],
    },
  },
});

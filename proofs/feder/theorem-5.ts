import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement:
    'With lookahead l, no deterministic policy beats 1 + 3r/(2(l + r + 1)), and no randomized one beats 1 + 3r/(4(l + r + 1)).',
  source: feder('Theorem 5'),
  kind: 'lower',
  problem: 'reordering',
  when: ['k = 1', 's = 1', 'floor((l + r + 1) / (3*r)) = (l + r + 1) / (3*r)', ...BOTH_REORDER],
  requires: uniformPages,
  grid: ['r=2 l=3,9', 'r=3 l=5'],
  deep: ['r=2 l=3,9,15', 'r=3 l=5,14', 'r=4 l=7'],
  parts: {
    deterministic: { adversary: 'feder/alternation', bound: '1 + 3*r / (2*(l + r + 1))' },
    randomized: { adversary: 'feder/random-alternation', randomized: true, bound: '1 + 3*r / (4*(l + r + 1))' },
  },
});

import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

const anySize = ['s <= k', ...ONLY_OPTIMUM_REORDERS];

export default defineClaim({
  statement:
    'Against an optimum that reorders, no policy that does not beats r/(2(2k − s)), or r/k if s = k. With lookahead l, no deterministic one beats k/(k − s + 1) or r/(k − s + l).',
  source: feder('Theorem 10'),
  kind: 'lower',
  problem: 'reordering',
  when: anySize,
  requires: uniformPages,
  parts: {
    smaller: {
      adversary: 'feder/cycle',
      randomized: true,
      bound: 'r / (2*(2*k - s))',
      grid: 'k=2 s=1..2 r=8 r_online=1 width=2*k',
      deep: 'k=2..3 s=1..k r=6,12 r_online=1 width=2*k',
    },
    equal: {
      when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
      adversary: 'feder/cycle',
      randomized: true,
      bound: 'r / k',
      grid: 'k=2..3 r=6 r_online=1',
      deep: 'k=1..4 r=4,9 r_online=1',
    },
    paging: {
      adversary: 'feder/blocks',
      bound: 'k / (k - s + 1)',
      grid: 'k=2..3 s=2 r=2 r_online=1 l=2',
      deep: 'k=2..4 s=2..k r=3 r_online=1 l=2',
    },
    lookahead: {
      adversary: 'feder/fresh',
      bound: 'r / (k - s + l)',
      grid: 'k=2 r=4 r_online=1 l=1..2',
      deep: 'k=2 s=1..2 r=3..4 r_online=1 l=1..2',
    },
  },
});

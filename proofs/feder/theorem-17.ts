import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement: 'Against an optimum that reorders, no randomized policy that only looks ahead beats max(H(k), r/k).',
  source: feder('Theorem 17'),
  kind: 'lower',
  problem: 'reordering',
  when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  randomized: true,
  parts: {
    harmonic: {
      adversary: 'feder/random-blocks',
      bound: 'H(k)',
      grid: 'k=2..3 r=2 r_online=1 l=2',
      deep: 'k=2..3 r=2..3 r_online=1 l=2..3',
    },
    window: {
      adversary: 'feder/cycle',
      bound: 'r / k',
      grid: 'k=2..3 r=6 r_online=1 l=2',
      deep: 'k=2..4 r=6,12 r_online=1 l=3',
    },
  },
});

import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement: 'Against an optimum that reorders, the ratio of plain marking grows as H(k)·r/k, not as H(k) + r/k.',
  source: feder('the remark before Theorem 19'),
  policy: 'reordering/marking',
  when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  parts: {
    cycle: {
      kind: 'tight',
      adversary: 'feder/cycle',
      aboutAdversary: true,
      bound: 'H(k) * r / k',
      grid: 'k=2..3 r=6',
      deep: 'k=2..5 r=6,12',
    },
    growth: {
      kind: 'trend',
      over: 'H(k) + H(k)*r/k',
      atLeast: '1',
      atMost: '1',
      grid: ['k=1 r=2..4', 'k=2 r=2..4'],
      deep: ['k=2 r=2..6', 'k=3 r=2..4'],
    },
  },
});

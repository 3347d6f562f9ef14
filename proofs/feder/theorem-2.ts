import { defineClaim } from 'worstcase';
import { noMetric, uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'With a cache of one page, greedy is 2-competitive, also with weights.',
  source: feder('Theorem 2'),
  policy: 'reordering/greedy',
  when: ['s = k', ...BOTH_REORDER],
  requires: uniformPages,
  bound: '2',
  grid: 'r=2..3',
  deep: 'r=2..6',
  lean: {
    theorem: 'feder_theorem_2',
    covers: 'every r ≥ 1 and all weights, with no additive constant; pages of size 1',
  },
  parts: {
    upper: { kind: 'upper' },
    weights: {
      kind: 'upper',
      requires: noMetric,
      vary: true,
      grid: 'r=2..3 kinds=1:1,1:5',
      deep: 'r=2..4 kinds=1:1,1:5',
    },
    tight: {
      statement: 'With a cache of one page, the ratio of greedy is at least 2, even with equal weights.',
      kind: 'tight',
      adversary: 'feder/triples',
      aboutAdversary: true,
      lean: { theorem: 'feder_theorem_2_tight', covers: 'every r ≥ 2, with weights of 1; no page cap' },
    },
  },
});

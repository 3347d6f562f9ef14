import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder, LINE, TRIANGLE } from './support/source.js';

export default defineClaim({
  statement:
    "In any metric, the shortest-path policy SP is 3-competitive and no better. With Hoogeveen's paths it is 5-competitive.",
  source: feder('Theorem 6'),
  policy: 'reordering/shortest-path',
  when: ['s = k', 'r <= exact', ...BOTH_REORDER],
  bound: '3',
  grid: 'r=2..3',
  deep: 'r=2..5',
  parts: {
    upper: { kind: 'upper' },
    metric: { kind: 'upper', vary: true, grid: [`r=2 ${LINE}`, `r=3 ${TRIANGLE}`], deep: `r=2..4 ${LINE}` },
    tight: { kind: 'tight', requires: uniformPages, adversary: 'feder/zigzag', aboutAdversary: true },
    hoogeveen: {
      kind: 'upper',
      when: ['s = k', ...BOTH_REORDER],
      bound: '5',
      grid: `r=2..3 exact=0 ${LINE}`,
      deep: `r=2..5 exact=0 ${LINE}`,
    },
  },
});

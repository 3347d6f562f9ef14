import { defineClaim } from 'worstcase';
import { noMetric, uniformPages } from '../support/pages.js';
import { agree, LENGTH } from '../support/sequences.js';
import { BOTH_REORDER, feder, LINE } from './support/source.js';

export default defineClaim({
  statement:
    'With equal costs or with weights, a dynamic program that always serves the first or the second waiting page next finds the optimum.',
  source: feder('Theorem 1'),
  kind: 'property',
  problem: 'reordering',
  when: ['k = 1', 's = 1', ...BOTH_REORDER],
  params: LENGTH,
  sequences: { distinct: '4', length: 'length' },
  holds: (sequence, lab) => agree(lab.cost('restricted-program', sequence), lab.searchedOptimum(sequence)),
  parts: {
    unit: { requires: uniformPages, grid: 'r=3..4 length=6', deep: 'r=2..5 length=9' },
    weights: { requires: noMetric, grid: 'r=3..4 costs=1,2,5,9 length=4', deep: 'r=2..5 costs=1,2,5,9 length=7' },
    metric: {
      statement:
        'The proof\'s key observation, in a general metric: "we can restrict OPT to serve either p1 or p2 next".',
      erratum:
        "In a general metric the third waiting page can be the only optimal one to serve next. The fault is in this observation alone: the theorem's table and its running time stand, if any waiting page may come next.",
      grid: `r=3..4 ${LINE} length=4`,
    },
    'metric-corrected': {
      statement: 'In a metric, the dynamic program finds the optimum if it may serve any waiting page next.',
      holds: (sequence, lab) => agree(lab.optimum(sequence), lab.searchedOptimum(sequence)),
      grid: `r=3..4 ${LINE} length=4`,
      deep: `r=2..5 ${LINE} length=7`,
    },
  },
});

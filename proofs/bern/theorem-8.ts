import { defineClaim } from 'worstcase';
import { agree, LENGTH } from '../support/sequences.js';
import { bern, onCircleWithForks } from './support/source.js';

export default defineClaim({
  statement: 'For k ≥ 2 servers, the printed recurrence over the placements of the servers gives the optimum.',
  source: bern('Theorem 8'),
  kind: 'property',
  problem: 'checkpoint',
  when: ['k >= 2', 's = k'],
  requires: onCircleWithForks,
  params: LENGTH,
  sequences: { distinct: 'm', length: 'length' },
  parts: {
    printed: {
      statement:
        'The proof\'s recurrence gives the optimum, since "other possibilities are dominated by these two options".',
      erratum:
        "Neither option lets the server that was left at the request fork to another. The fault is in the recurrence alone: with that option it is exact, and the theorem's O(np^k) time stands.",
      holds: (sequence, lab) => agree(lab.cost('printed-recurrence', sequence), lab.optimum(sequence)),
      grid: 'k=2 m=4..5 length=5',
    },
    corrected: {
      statement: 'The recurrence gives the optimum if the server that was left at the request may fork to any other.',
      holds: (sequence, lab) => agree(lab.optimum(sequence), lab.searchedOptimum(sequence)),
      grid: ['k=2 m=4 length=5', 'k=3 m=4 length=3'],
      deep: ['k=2 m=5 length=6', 'k=3 m=5 length=5', 'k=2 m=10 length=20'],
    },
  },
});

import { defineClaim } from 'worstcase';
import { agree, LENGTH } from '../support/sequences.js';
import { oneServerCosts } from './support/recurrence.js';
import { bern, onCircleWithForks } from './support/source.js';

// Its running time is measured by the segment-tree benchmark.
export default defineClaim({
  statement: 'The segment tree computes the one-server recurrence.',
  source: bern('Lemma 11'),
  kind: 'property',
  problem: 'checkpoint',
  when: 's = 1',
  requires: onCircleWithForks,
  params: LENGTH,
  sequences: { distinct: 'm', length: 'length' },
  holds(sequence, lab) {
    const fixedCosts = sequence.length;
    return agree(Math.min(...oneServerCosts(sequence, lab.params.m)) + fixedCosts, lab.optimum(sequence));
  },
  grid: ['k=1 m=5 length=4', 'k=1 m=200 length=60'],
  deep: ['k=1 m=5..6 length=7', 'k=1 m=1000 length=300'],
});

import { defineClaim } from 'worstcase';
import { agree, LENGTH } from '../support/sequences.js';
import { bern } from './support/source.js';

// Its running time is measured by the segment-tree benchmark.
export default defineClaim({
  statement: 'For one server, the segment tree solves the offline problem.',
  source: bern('Theorem 7'),
  kind: 'property',
  problem: 'checkpoint',
  when: 's = 1',
  params: LENGTH,
  sequences: { distinct: 'm', length: 'length' },
  holds: (sequence, lab) => agree(lab.optimum(sequence), lab.searchedOptimum(sequence)),
  grid: 'k=1 m=4..5 length=4',
  deep: ['k=1 m=5..6 length=6', 'k=1 m=40 length=40'],
});

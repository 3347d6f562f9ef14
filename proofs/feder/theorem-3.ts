import { defineAdversary, defineClaim, z } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

const onePattern = defineAdversary({
  problem: 'reordering',
  name: 'feder/one-pattern',
  params: { long: z.int().min(0).max(1).describe('1 for 01011, and 0 for 0100') },
  cycle: ({ long }) => (long ? '0 1 0 1 1  2 3 2 3 3' : '0 1 0 0  2 3 2 2'),
});

export default defineClaim({
  statement: 'With a cache of one page, no deterministic policy beats 3/2, and no randomized one beats 5/4.',
  source: feder('Theorem 3'),
  kind: 'lower',
  problem: 'reordering',
  when: ['k = 1', 's = 1', 'r >= 2', 'l = r', ...BOTH_REORDER],
  requires: uniformPages,
  grid: 'r=2..3',
  deep: 'r=2..6',
  parts: {
    deterministic: { adversary: 'feder/patterns', bound: '3/2' },
    randomized: { adversary: 'feder/random-patterns', randomized: true, bound: '5/4' },
    'one-pattern': {
      statement: 'The bound is forced by choosing one of the two patterns and repeating it, as the proof is worded.',
      erratum:
        'A policy can learn a pattern that repeats. The theorem stands, with the pattern chosen afresh each time.',
      adversary: onePattern,
      aboutAdversary: true,
      bound: '5/4',
      grid: 'r=2 long=0..1',
    },
  },
});

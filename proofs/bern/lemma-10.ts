import { defineClaim, type Lab, z } from 'worstcase';
import { LENGTH } from '../support/sequences.js';
import { countPieces, slopesOf } from './support/recurrence.js';
import { bern, onCircleWithForks } from './support/source.js';

function atMostPieces(most: (requests: number) => number) {
  return (sequence: readonly number[], { params: { m, joined } }: Lab): true | string => {
    const pieces = countPieces(slopesOf(sequence, m), joined === 1);
    return pieces <= most(sequence.length) || `C_${sequence.length} has ${pieces} pieces`;
  };
}

export default defineClaim({
  statement: 'After i requests, the cost of leaving one server at each position is piecewise linear with i + 1 pieces.',
  source: bern('Lemma 10'),
  kind: 'property',
  problem: 'checkpoint',
  when: ['k = 1', 'length <= 6'],
  requires: onCircleWithForks,
  params: { ...LENGTH, joined: z.int().min(0).max(1).default(0).describe('1 if a piece may run on through 0') },
  sequences: { distinct: 'm', length: 'length' },
  grid: 'k=1 m=4..5 length=3',
  deep: 'k=1 m=4..7 length=4',
  parts: {
    pieces: {
      statement: '"C_i(s) is a continuous, piecewise-linear function with i + 1 pieces and maximum slope 1."',
      erratum:
        'A request can add two pieces: one at the request, and one where the new line meets the old function. The count is still linear in i, and the bound on the slope stands.',
      holds: atMostPieces((requests) => requests + 1),
      grid: ['k=1 m=4 length=3', 'k=1 m=5 joined=1 length=3'],
    },
    'pieces-corrected': {
      statement: 'C_i(s), the least cost of i requests that leaves one server at s, has at most 2i + 1 linear pieces.',
      holds: atMostPieces((requests) => 2 * requests + 1),
    },
    slope: {
      statement: 'The slope of C_i(s) is at most 1.',
      holds: (sequence, { params }) => slopesOf(sequence, params.m).every((slope) => slope <= 1),
    },
  },
});

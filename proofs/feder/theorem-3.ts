import { defineAdversary, defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

// A fair coin chooses 0100 or 01011 for the whole sequence. The player sees only the requests.
const onePattern = defineAdversary({
  problem: 'reordering',
  name: 'feder/one-pattern',
  init: (): { long?: boolean } => ({}),
  draw(state, coin) {
    state.long ??= coin(2) === 1;
    const pattern = (zeros: string, one: number): string =>
      state.long ? `${zeros} ${one} ${zeros} ${one} ${one}` : `${zeros} ${one} ${zeros} ${zeros}`;
    return `${pattern('0^(r-1)', 1)} ${pattern('2^(r-1)', 3)}`;
  },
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
      statement: 'If one of the two patterns is drawn once, in secret, and then repeated, the best policy has ratio 1.',
      note: 'The proof says to "repeat the chosen pattern". The adversary must choose afresh each time, or a policy learns the pattern. Read in that way, the proof and the theorem stand.',
      kind: 'figure',
      printed: '1',
      compute: (lab) => lab.forcedRatio(onePattern),
      grid: 'r=2..3',
    },
  },
});

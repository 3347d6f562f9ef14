import { defineClaim } from 'worstcase';
import { BOTH_REORDER, feder, LINE, TRIANGLE } from './support/source.js';

export default defineClaim({
  statement:
    'In any metric, with lookahead l a multiple of 6r − 4, the policy split-cycles is (1 + 4(3r − 2)/l)-competitive.',
  source: feder('Theorem 7'),
  kind: 'upper',
  policy: 'reordering/split-cycles',
  when: ['s = k', ...BOTH_REORDER],
  bound: '1 + 4*(3*r - 2)/l',
  parts: {
    small: { grid: ['r=2 l=8 pages=2', `r=1 l=4 ${TRIANGLE}`], deep: ['r=2 l=8', `r=2 l=8 ${TRIANGLE}`] },
    large: {
      huntOnly: 'The policy remembers l requests, so it has too many states to solve.',
      vary: true,
      grid: `r=2 l=8,16 ${LINE}`,
      deep: [`r=2 l=16,32 ${LINE}`, `r=3 l=14,28 ${LINE}`],
    },
  },
});

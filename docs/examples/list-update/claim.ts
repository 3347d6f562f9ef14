import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'On a list of n items, the ratio of move-to-front is exactly 2n/(n + 1)',
  policy: './move-to-front.ts',
  grid: 'n=2..4',
  deep: 'n=2..5',
  parts: {
    upper: { kind: 'upper', bound: '2*n/(n+1)' },
    tight: { kind: 'tight', bound: '2*n/(n+1)' },
  },
});

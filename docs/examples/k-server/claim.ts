import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'On a line with more points than servers, the ratio of double coverage is exactly k',
  policy: './double-coverage.ts',
  when: 'n > k',
  grid: 'k=2..3 n=k+1..6',
  parts: {
    upper: { kind: 'upper', bound: 'k' },
    tight: { kind: 'tight', bound: 'k' },
  },
});

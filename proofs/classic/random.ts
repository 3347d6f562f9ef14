import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'RANDOM is exactly k-competitive.',
  source: 'Raghavan and Snir, "Memory versus randomization in on-line algorithms"',
  policy: 'paging/random',
  when: 's = k',
  grid: 'k=2..3',
  deep: 'k=2..5',
  parts: {
    upper: { kind: 'upper', bound: 'k' },
    tight: { kind: 'tight', bound: 'k' },
  },
});

import { defineClaim } from 'worstcase';
import { plainPaging } from '../support/pages.js';

export default defineClaim({
  statement: 'RANDOM is k-competitive, and its ratio is at least k − 1/100.',
  source: 'Raghavan and Snir, "Memory versus randomization in on-line algorithms"',
  policy: 'paging/random',
  when: 's = k',
  requires: plainPaging,
  grid: 'k=2..3',
  deep: 'k=2..5',
  parts: {
    upper: { kind: 'upper', bound: 'k' },
    // Each finite phase leaves RANDOM a chance of one fault fewer, so lassos only approach k.
    tight: { kind: 'tight', adversary: 'classic/lingering', bound: 'k - 1/100' },
  },
});

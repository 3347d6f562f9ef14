import { defineAdversary, z } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 10.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/cycle',
  summary: 'fixed: a cycle of pages; forces at least r/k with r_online=1 and s = k (Theorem 10)',
  params: {
    width: z
      .int()
      .min(1)
      .max(100_000)
      .optional()
      .describe('the number of pages in the cycle; 2k, or k + 1 if s = k, by default'),
  },
  cycle: ({ k, s, width = s === k ? k + 1 : 2 * k }) => Array.from({ length: width }, (_, page) => page),
});

import { defineAdversary, z } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 10.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/cycle',
  summary: 'pages in turn, against a player that cannot reorder',
  params: {
    width: z.int().min(1).max(100_000).optional().describe('pages in the cycle; k + 1 if s = k, and otherwise 2k'),
  },
  cycle: ({ k, s, width = s === k ? k + 1 : 2 * k }) => Array.from({ length: width }, (_, page) => page),
});

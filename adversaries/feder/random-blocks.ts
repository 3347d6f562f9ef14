import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 14.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/random-blocks',
  summary: 'random: blocks of l requests for one of k + 1 pages, drawn uniformly; forces H(k) (Theorem 14)',
  draw: (_, coin, { k, l }) => Array(l).fill(coin(k + 1)),
});

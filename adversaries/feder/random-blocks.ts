import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 14.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/random-blocks',
  summary: 'a block of l requests for a page drawn uniformly from k + 1',
  draw: (_, coin, { k, l }) => Array(l).fill(coin(k + 1)),
});

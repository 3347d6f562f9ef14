import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 6.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/zigzag',
  summary: 'two pages share each window: shortest-path pays three times the optimum',
  requires: ({ r }) => (r >= 2 ? undefined : 'r >= 2'),
  cycle: '0^(floor(r/2)) 1^(ceil(r/2))',
});

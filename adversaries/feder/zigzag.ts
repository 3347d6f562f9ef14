import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 6.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/zigzag',
  summary: 'fixed: two pages that share each window; forces 3 on shortest-path (Theorem 6)',
  requires: ({ r }) => (r >= 2 ? undefined : 'r >= 2'),
  cycle: '0^(floor(r/2)) 1^(ceil(r/2))',
});

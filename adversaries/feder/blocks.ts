import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 8.
// A block fills the player's whole view, so neither reordering nor lookahead helps it.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/blocks',
  summary: 'adaptive: blocks of l requests for a page that the policy lacks; forces k/(k - s + 1) (Theorem 8)',
  next(_, { held }, { l }) {
    let page = 0;
    while (held.includes(page)) page++;
    return Array(l).fill(page);
  },
});

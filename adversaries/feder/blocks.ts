import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 8.
// A block fills the player's whole view, so neither reordering nor lookahead helps it.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/blocks',
  summary: 'a block of l requests for the page that the player lacks',
  next(_, { held }, { l }) {
    let page = 0;
    while (held.includes(page)) page++;
    return Array(l).fill(page);
  },
});

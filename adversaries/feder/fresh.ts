import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 10.
// The player holds k pages and sees l - 1 more, so k + l pages are enough.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/fresh',
  summary:
    'adaptive: a page that is neither cached nor visible; forces at least r/(k - s + l) with r_online=1 (Theorem 10)',
  next(_, { held, waiting = [] }) {
    let page = 0;
    while (held.includes(page) || waiting.includes(page)) page++;
    return page;
  },
});

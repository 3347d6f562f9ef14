import { defineAdversary } from 'worstcase';

// Albers, "The influence of lookahead in competitive paging algorithms", Theorem 10.
export default defineAdversary({
  problem: 'paging',
  name: 'albers/random-phases',
  summary: 'l fixed pages, then a random one of the rest, never the same twice running',
  requires: ({ k, l }) => (l <= k - 2 ? undefined : 'l <= k - 2'),
  init: () => ({ last: -1 }),
  draw(state, coin, { k, l }) {
    const pages = Array.from({ length: k + 1 }, (_, page) => page);
    const choices = pages.slice(l).filter((page) => page !== state.last);
    state.last = choices[coin(choices.length)];
    return [...pages.slice(0, l), state.last];
  },
});

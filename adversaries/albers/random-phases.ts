import { defineAdversary } from 'worstcase';

// Albers, "The influence of lookahead in competitive paging algorithms", Theorem 10.
export default defineAdversary({
  problem: 'paging',
  name: 'albers/random-phases',
  summary:
    'random: l fixed pages, then a random other page, never the same twice running; forces H(k - l) (Theorem 10)',
  requires: ({ k, l }) => (l <= k - 2 ? undefined : 'l <= k - 2'),
  init: () => ({ last: -1 }),
  draw(state, coin, { k, l }) {
    const pages = Array.from({ length: k + 1 }, (_, page) => page);
    const choices = pages.slice(l).filter((page) => page !== state.last);
    state.last = choices[coin(choices.length)];
    return [...pages.slice(0, l), state.last];
  },
});

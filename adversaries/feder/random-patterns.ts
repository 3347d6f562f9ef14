import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 3.
// Each pattern is drawn afresh. A player would learn one that was drawn once and then repeated.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/random-patterns',
  summary: 'random: 0100 or 01011 by a fair coin, each time on other pages than the last; forces 5/4 (Theorem 3)',
  requires: ({ k, r }) => (k === 1 && r >= 2 ? undefined : 'k = 1 and r >= 2'),
  init: () => ({ zero: 0 }),
  draw(state, coin) {
    const zeros = `${state.zero}^(r-1)`;
    const one = state.zero + 1;
    state.zero = 2 - state.zero;
    return coin(2) === 0 ? `${zeros} ${one} ${zeros} ${zeros}` : `${zeros} ${one} ${zeros} ${one} ${one}`;
  },
});

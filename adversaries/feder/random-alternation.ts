import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 5.
// The l requests (01)^(3t+1) 0 fill the lookahead. Each 0 of the paper is r - 1 requests.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/random-alternation',
  summary:
    'random: 0 and 1 in turn as far as the policy sees, then a random ending; forces 1 + 3r/(4(l + r + 1)) (Theorem 5)',
  requires: ({ k, r, l }) =>
    k === 1 && r >= 2 && (l + r + 1) % (3 * r) === 0 ? undefined : 'k = 1, r >= 2 and l + r + 1 a multiple of 3r',
  init: () => ({ zero: 0 }),
  draw(state, coin, { r, l }) {
    const zeros = `${state.zero}^(r-1)`;
    const one = state.zero + 1;
    const pairs = (l + 1) / r - 1;
    state.zero = 2 - state.zero;
    return `(${zeros} ${one})^${pairs} ${zeros} ${coin(2) === 0 ? zeros : one}`;
  },
});

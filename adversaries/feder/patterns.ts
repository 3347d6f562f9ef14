import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 3.
// Each 0 of the paper is r - 1 requests. The patterns take turns on pages 0, 1 and pages 2, 3.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/patterns',
  summary: 'adaptive: 0100 or 01011, whichever is worse after the first move of the policy; forces 3/2 (Theorem 3)',
  requires: ({ k, r }) => (k === 1 && r >= 2 ? undefined : 'k = 1 and r >= 2'),
  init: () => ({ zero: 0, begun: false }),
  next(state, { waiting = [] }) {
    const { zero } = state;
    const one = zero + 1;
    state.begun = !state.begun;
    if (state.begun) return `${zero}^(r-1) ${one}`;
    state.zero = 2 - zero;
    const servedZeroFirst = waiting.includes(one);
    return servedZeroFirst ? `${zero}^(2*(r-1))` : `${zero}^(r-1) ${one} ${one}`;
  },
});

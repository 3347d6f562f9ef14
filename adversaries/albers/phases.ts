import { defineAdversary } from 'worstcase';

// Albers, "The influence of lookahead in competitive paging algorithms", Theorem 8.
// Pages 0 to l - 1 fill the lookahead, so the player chooses its victim before it sees how the next phase ends.
export default defineAdversary({
  problem: 'paging',
  name: 'albers/phases',
  summary: 'adaptive: l fixed pages, then another that the policy lacks; forces k - l (Theorem 8)',
  requires: ({ k, l }) => (l <= k - 2 ? undefined : 'l <= k - 2'),
  init: () => ({ position: 0 }),
  next(state, { held }, { k, l }) {
    if (state.position < l) return state.position++;
    state.position = 0;
    const rest = Array.from({ length: k + 1 - l }, (_, offset) => l + offset);
    return rest.find((page) => !held.includes(page)) ?? rest[0];
  },
});

import { defineAdversary, z } from 'worstcase';

// A walk round k + 1 pages that hops from 1 to `reach` places forward. Is it as hard as uniform requests?
export default defineAdversary({
  problem: 'paging',
  name: 'hops',
  params: { reach: z.int().min(1) },
  requires: ({ k, reach }) => (reach <= k ? undefined : 'reach <= k'),
  init: () => ({ page: 0 }),
  draw(state, coin, { k, reach }) {
    state.page = (state.page + 1 + coin(reach)) % (k + 1);
    return state.page;
  },
});

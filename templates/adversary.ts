import { defineAdversary } from 'worstcase';

// Among k + 1 pages, this adversary always requests one that the policy does not hold.
export default defineAdversary({
  problem: 'paging',
  name: 'mine',

  // Returns the next request, or a list of them. Pages count from 0, and player.held is the policy's cache.
  // To remember something, add init: () => ({ ... }), and change the first argument in place.
  next(_memory, player, { k }) {
    const pages = Array.from({ length: k + 1 }, (_, page) => page);
    return pages.filter((page) => !player.held.includes(page))[0];
  },

  // In place of next, an adversary can be fixed or random:
  //   cycle: '(0 1)^k 2',
  //   draw: (_memory, coin, { k }) => coin(k + 1),
});

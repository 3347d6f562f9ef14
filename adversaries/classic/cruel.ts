import { defineAdversary } from 'worstcase';

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules".
export default defineAdversary({
  problem: ['paging', 'generalized', 'reordering'],
  name: 'classic/cruel',
  summary: 'always the lowest page that the player lacks',
  next(_, { held }) {
    let page = 0;
    while (held.includes(page)) page++;
    return page;
  },
});

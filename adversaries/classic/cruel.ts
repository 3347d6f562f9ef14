import { defineAdversary } from 'worstcase';

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules".
export default defineAdversary({
  problem: ['paging', 'generalized', 'reordering'],
  name: 'classic/cruel',
  summary: 'adaptive: the lowest page that the policy lacks; forces k/(k - s + 1) (Sleator and Tarjan)',
  next(_, { held }) {
    let page = 0;
    while (held.includes(page)) page++;
    return page;
  },
});

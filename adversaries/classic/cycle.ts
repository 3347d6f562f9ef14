import { defineAdversary } from 'worstcase';

export default defineAdversary({
  problem: ['paging', 'generalized', 'reordering'],
  name: 'classic/cycle',
  summary: 'fixed: k + 1 pages in turn; forces k/(k - s + 1) on LRU',
  cycle: ({ k }) => Array.from({ length: k + 1 }, (_, page) => page),
});

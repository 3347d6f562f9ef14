import { defineAdversary } from 'worstcase';

export default defineAdversary({
  problem: ['paging', 'generalized', 'reordering'],
  name: 'classic/cycle',
  summary: 'k + 1 pages in turn',
  cycle: ({ k }) => Array.from({ length: k + 1 }, (_, page) => page),
});

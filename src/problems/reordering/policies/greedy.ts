import { definePolicy } from '../../define-policy.js';
import { requireOnePage } from './one-page.js';

// Feder, Motwani, Panigrahy, Seiden, van Stee and Zhu, "Combining request scheduling with web caching", Theorem 2.
export const greedy = definePolicy({
  problem: 'reordering',
  name: 'greedy',
  summary: 'k=1: keeps its page for as long as it may, then loads the oldest waiting one',
  requires: requireOnePage,
  init: () => ({}),
  serve(_, [due], cache) {
    cache.flush();
    cache.load(due);
  },
});

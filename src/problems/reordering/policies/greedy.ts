import { definePolicy } from '../../define-policy.js';
import { requireOnePage } from './one-page.js';

// Feder, Motwani, Panigrahy, Seiden, van Stee and Zhu, "Combining request scheduling with web caching", Theorem 2.
export const greedy = definePolicy({
  problem: 'reordering',
  name: 'greedy',
  summary: 'keeps its page until a deadline expires, then loads the page that is due; needs k=1 (Theorem 2)',
  requires: requireOnePage,
  init: () => ({}),
  serve(_, [due], cache) {
    cache.flush();
    cache.load(due);
  },
});

import { defineAdversary } from 'worstcase';

// Feder et al., "Combining request scheduling with web caching", Theorem 2.
export default defineAdversary({
  problem: 'reordering',
  name: 'feder/triples',
  summary: 'fixed: three pages in turn, in runs of half a window; forces 2 on greedy (Theorem 2)',
  requires: ({ r }) => (r >= 2 ? undefined : 'r >= 2'),
  cycle({ r }) {
    const q = Math.floor(r / 2);
    if (r % 2 === 0) return `0^${q} 1^${q} 2^${q}`;
    return `0^${q} 1^${q + 1} 2^${q} 0^${q + 1} 1^${q} 2^${q + 1}`;
  },
});

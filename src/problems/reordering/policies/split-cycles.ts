import type { Page } from '../../../kernel/page.js';
import { optimalRoute, type Route } from './optimal-route.js';
import { bestSegment, cuttingPolicy } from './plan-to-cut.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 7.
// Our reading: the cycle is the cheapest that respects the window, since the unrestricted one can serve a request too
// early. The proof's bound on the cycle's cost holds for this one too.
export const splitCycles = cuttingPolicy({
  name: 'split-cycles',
  summary:
    'serves one cheap cycle in each group, and is optimal between the cycles; needs k=1 and l a multiple of 6r - 4 (Theorem 7)',
  segment: (r) => 3 * r - 2,
  formula: '6r - 4',
  planToCut(requests, group, from, r, cache) {
    // A route through a segment's first 2r - 1 requests that starts and ends at its rth, and respects the window.
    const cycleOf = (segment: readonly Page[]): Route =>
      optimalRoute({ from: segment[r - 1], requests: segment.slice(0, 2 * r - 1), to: segment[r - 1] }, r, cache);

    const start = bestSegment(requests, group, 3 * r - 2, (segment) => cycleOf(segment).cost);
    const leadIn = { from, requests: requests.slice(0, start), to: requests[start + r - 1] };
    const approach = optimalRoute(leadIn, r, cache);
    const cycle = cycleOf(requests.slice(start)).visits;
    if (start > 0) return [...approach.visits, ...cycle];
    cycle[0].unshift(...approach.visits[0]);
    return cycle;
  },
});

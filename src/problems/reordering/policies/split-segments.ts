import { optimalRoute } from './optimal-route.js';
import { bestSegment, cuttingPolicy } from './plan-to-cut.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 4.
// Our reading: the "random dividing point" is the middle of the segment.
export const splitSegments = cuttingPolicy({
  name: 'split-segments',
  summary:
    'cuts each group of l/2 requests once, and is optimal between the cuts; needs k=1 and l a multiple of 8r (Theorem 4)',
  segment: (r) => 4 * r,
  formula: '8r',
  planToCut(requests, group, from, r, cache) {
    const cut = bestSegment(requests, group, 4 * r, (segment) => new Set(segment).size) + 2 * r;
    return optimalRoute({ from, requests: requests.slice(0, cut) }, r, cache).visits;
  },
});

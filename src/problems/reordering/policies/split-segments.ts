import { optimalRoute } from './optimal-route.js';
import { bestSegment, cuttingPolicy } from './plan-to-cut.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 4.
// Our reading: the "random dividing point" is the middle of the segment.
export const splitSegments = cuttingPolicy({
  name: 'split-segments',
  summary: "k=1: cuts each group's segment with the fewest pages in half, and is optimal between the cuts",
  segment: (r) => 4 * r,
  formula: '8r',
  planToCut(requests, group, from, r, cache) {
    const cut = bestSegment(requests, group, 4 * r, (segment) => new Set(segment).size) + 2 * r;
    return optimalRoute({ from, requests: requests.slice(0, cut) }, r, cache).visits;
  },
});

import { definePolicy } from '../../define-policy.js';
import { bestItinerary } from './itinerary.js';
import { bestSegment, followPlan, newSplitter, requireWholeSegments } from './splitter.js';
import { walk } from './walker.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 4.
export const splitSegments = definePolicy({
  problem: 'reordering',
  name: 'split-segments',
  summary: "k=1: cuts each group's segment with the fewest pages in half, and is optimal between the cuts",
  requires: (params) => requireWholeSegments(params, 4 * params.r_online, '8r'),
  init: newSplitter,
  arrive(state, page, cache, params) {
    const r = params.r_online;
    followPlan(state, page, cache, params, (requests, group, from) => {
      const cut = bestSegment(requests, group, 4 * r, (segment) => new Set(segment).size) + 2 * r;
      return bestItinerary({ from, requests: requests.slice(0, cut) }, r, cache).visits;
    });
  },
  // The plan meets every deadline. This is for the start of a metric.
  serve: (state, [due], cache) => walk(state, [due], cache),
});

import { definePolicy } from '../../define-policy.js';
import { visitInOrder } from './one-page.js';
import { optimalRoute } from './optimal-route.js';
import { bestSegment, followPlan, noPlan, requireWholeSegments } from './plan-to-cut.js';

// Feder et al., "Combining request scheduling with web caching", Theorem 4.
export const splitSegments = definePolicy({
  problem: 'reordering',
  name: 'split-segments',
  summary: "k=1: cuts each group's segment with the fewest pages in half, and is optimal between the cuts",
  requires: (params) => requireWholeSegments(params, 4 * params.r_online, '8r'),
  init: noPlan,
  arrive(state, page, cache, params) {
    const r = params.r_online;
    followPlan(state, page, cache, params, (requests, group, from) => {
      const cut = bestSegment(requests, group, 4 * r, (segment) => new Set(segment).size) + 2 * r;
      return optimalRoute({ from, requests: requests.slice(0, cut) }, r, cache).visits;
    });
  },
  // The plan meets every deadline. This is called only to load a metric's starting point.
  serve: (state, [due], cache) => visitInOrder(state, [due], cache),
});

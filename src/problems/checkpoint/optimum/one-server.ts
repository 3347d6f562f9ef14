import type { Budget } from '../../../kernel/budget.js';
import type { Placement, Track } from '../track.js';
import type { Locations } from './locations.js';
import { SlackTree } from './slack-tree.js';

/**
 * By time. To end at a point below `lowEnd`, or at one from the request up to `highEnd`, it is cheapest to move the
 * server to the request and then on to that point. To end at any other, it is cheapest to be there already.
 */
interface Carried {
  readonly lowEnd: Int32Array;
  readonly highEnd: Int32Array;
}

/**
 * The optimum for one server in O(n log p): Bern et al., "Online algorithms for locating checkpoints",
 * Theorem 7. The cost C(s) of ending at s becomes min(C(s) + d(s, r), C(r) + d(r, s)). The first term
 * lowers slopes by 1. The second has slope 1, so it is the smaller on a stretch from r and one from 0.
 */
export function oneServerOptimum(track: Track, locations: Locations, budget: Budget, carried?: Carried): number {
  const { points, visits } = locations;
  const tree = new SlackTree(points);
  let atZero = 0;
  let atRequest = 0;
  for (let time = 0; time < visits.length; time++) {
    budget.tick();
    const point = visits[time];
    const request = points[point];
    atRequest = atZero + request - tree.before(point);

    if (track.circular) tree.growAll();
    else tree.growBefore(point);
    const leadAtZero = Math.max(0, atZero + request - (atRequest + track.travel(request, 0)));
    const lowEnd = tree.drain(0, leadAtZero);
    const highEnd = tree.drain(point, track.circular ? track.length : track.fromAnchor(request));
    atZero += request - leadAtZero;

    if (carried === undefined) continue;
    carried.lowEnd[time] = lowEnd;
    carried.highEnd[time] = highEnd;
  }
  return visits.length + atRequest;
}

/** Where the server stands at each request of an optimal schedule. */
export function oneServerPlacements(track: Track, locations: Locations, budget: Budget): Placement[] {
  const { points, visits } = locations;
  const carried = { lowEnd: new Int32Array(visits.length), highEnd: new Int32Array(visits.length) };
  oneServerOptimum(track, locations, budget, carried);

  const placements: Placement[] = [];
  let point = visits[visits.length - 1];
  for (let time = visits.length - 1; time >= 0; time--) {
    const end = point < visits[time] ? carried.lowEnd[time] : carried.highEnd[time];
    if (point < end) point = visits[time];
    placements.push([points[point]]);
  }
  return placements.reverse();
}

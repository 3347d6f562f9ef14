import { LimitReached } from '../../../core/errors.js';
import type { Distance } from './path.js';

/** The table has 2^n n entries. */
export const MOST_EXACT_STOPS = 18;

/**
 * The best order of `stops` for a path that leaves `from` and then ends at `to`, or anywhere.
 * Held and Karp, "A dynamic programming approach to sequencing problems".
 */
export function heldKarp<Point>(
  from: Point,
  stops: readonly Point[],
  to: Point | undefined,
  distance: Distance<Point>,
): Point[] {
  const count = stops.length;
  if (count <= 1) return [...stops];
  if (count > MOST_EXACT_STOPS) {
    throw new LimitReached('size', `an exact path is limited to ${MOST_EXACT_STOPS} points, and ${count} are waiting`);
  }
  const between = stops.map((stop) => stops.map((other) => distance(stop, other)));
  // At `unvisited * count + stop`: the least cost of the rest of the path, when at `stop`.
  const rest = new Float64Array(count << count);
  const bestNext = (unvisited: number, steps: readonly number[]): number => {
    let best = -1;
    let least = Infinity;
    for (let next = 0; next < count; next++) {
      if (!(unvisited & (1 << next))) continue;
      const cost = steps[next] + rest[(unvisited ^ (1 << next)) * count + next];
      if (cost >= least) continue;
      least = cost;
      best = next;
    }
    return best;
  };

  const everyStop = (1 << count) - 1;
  rest.set(stops.map((stop) => (to === undefined ? 0 : distance(stop, to))));
  for (let unvisited = 1; unvisited < everyStop; unvisited++) {
    for (let stop = 0; stop < count; stop++) {
      if (unvisited & (1 << stop)) continue;
      const next = bestNext(unvisited, between[stop]);
      rest[unvisited * count + stop] = between[stop][next] + rest[(unvisited ^ (1 << next)) * count + next];
    }
  }

  const order: Point[] = [];
  let steps = stops.map((stop) => distance(from, stop));
  for (let unvisited = everyStop; unvisited !== 0; ) {
    const next = bestNext(unvisited, steps);
    order.push(stops[next]);
    unvisited ^= 1 << next;
    steps = between[next];
  }
  return order;
}

import { LimitReached } from '../../../kernel/errors.js';
import { type Distance, ignoresOrigin } from './path.js';

/** The table has 2^n n entries. */
export const MOST_EXACT_STOPS = 18;

/**
 * The shortest paths through every subset of some stops, which then end at `to` or anywhere. A subset has bit i set
 * for stop i. Held and Karp, "A dynamic programming approach to sequencing problems".
 */
export class PathTable<Point> {
  /** At `unvisited * stops + stop`: the length of the rest of the path, from that stop. */
  readonly #rest: Float64Array;

  constructor(
    private readonly stops: readonly Point[],
    to: Point | undefined,
    private readonly distance: Distance<Point>,
  ) {
    const count = stops.length;
    if (count > MOST_EXACT_STOPS) {
      throw new LimitReached(
        'size',
        `an exact path is limited to ${MOST_EXACT_STOPS} points, and ${count} are waiting`,
      );
    }
    this.#rest = new Float64Array(count << count);
    const between = stops.map((stop) => this.stepsFrom(stop));
    for (const [index, stop] of stops.entries()) this.#rest[index] = to === undefined ? 0 : distance(stop, to);
    for (let unvisited = 1; unvisited < 1 << count; unvisited++) {
      for (let stop = 0; stop < count; stop++) {
        if (!(unvisited & (1 << stop))) this.#rest[unvisited * count + stop] = this.length(between[stop], unvisited);
      }
    }
  }

  /** The distance from a point to each stop. */
  stepsFrom(from: Point): number[] {
    return this.stops.map((stop) => this.distance(from, stop));
  }

  /** The length of the shortest path through a non-empty subset, from the point whose `stepsFrom` are `steps`. */
  length(steps: readonly number[], subset: number): number {
    let least = Infinity;
    for (let rest = subset; rest !== 0; rest &= rest - 1) {
      least = Math.min(least, this.#lengthVia(steps, subset, 31 - Math.clz32(rest & -rest)));
    }
    return least;
  }

  /** The order of a shortest path through all the stops. Ties go to the earlier stop. */
  order(from: Point): Point[] {
    const order: Point[] = [];
    for (let unvisited = (1 << this.stops.length) - 1; unvisited !== 0; ) {
      const steps = this.stepsFrom(order.at(-1) ?? from);
      const least = this.length(steps, unvisited);
      const next = steps.findIndex(
        (_, stop) => unvisited & (1 << stop) && this.#lengthVia(steps, unvisited, stop) === least,
      );
      order.push(this.stops[next]);
      unvisited ^= 1 << next;
    }
    return order;
  }

  #lengthVia(steps: readonly number[], subset: number, first: number): number {
    return steps[first] + this.#rest[(subset ^ (1 << first)) * this.stops.length + first];
  }
}

/** The best order of `stops` for a path that leaves `from` and then ends at `to`, or anywhere. */
export function heldKarp<Point>(
  from: Point,
  stops: readonly Point[],
  to: Point | undefined,
  distance: Distance<Point>,
): Point[] {
  const endsAlike = to === undefined || stops.every((stop) => distance(stop, to) === distance(stops[0], to));
  return endsAlike && ignoresOrigin(from, stops, distance)
    ? [...stops]
    : new PathTable(stops, to, distance).order(from);
}

/** As `heldKarp`, but `end` is included as the last stop, and is not visited earlier. */
export function shortestStops(
  from: number,
  stops: readonly number[],
  end: number | undefined,
  distance: Distance<number>,
): number[] {
  const others = stops.filter((stop) => stop !== end);
  const order = heldKarp(from, others, end, distance);
  return end === undefined ? order : [...order, end];
}

import { type CheckpointSide, type Placement, sorted } from '../track.js';

/** The most slots (placements times servers) in one table. */
export const MOST_SLOTS = 2 ** 24;
export const BYTES_PER_SLOT = 32;
/** Recorded for a placement that served the request by an excursion. Otherwise the index of the moved server is. */
const STAYED = -1;

/** The slots that a table for these many points and servers has. Inexact only far past `MOST_SLOTS`. */
export function slotCount(points: number, servers: number): number {
  let placements = 1;
  for (let size = 1; size <= servers; size++) placements = (placements * (points + size - 1)) / size;
  return placements * servers;
}

/**
 * Every placement of a side's servers on some points, and the recurrence over them:
 *
 *   C'(S) = min(C(S) + d(S, r), min over s in S of C(S - s + r) + the cost of turning r into s).
 *
 * Here r is the request, C(S) is the least cost of ending in S without the fixed costs, and d(S, r) is the distance to r
 * from the closest server at or behind it. Before any request, C(S) is max S, or without forks the sum of S. To turn r
 * into s, that server advances, restarts, or forks to the closest server behind s. The last of these is missing from the
 * recurrence of Bern et al., Theorem 8. For n requests, p points and k servers it takes O(n p^k) time.
 *
 * A point is an index into `points`. A placement is its rank in colexicographic order, and
 * slot `rank * servers + i` describes its i-th server. A partial is a placement less one server.
 */
export class PlacementTable {
  readonly size: number;
  readonly #side: CheckpointSide;
  /** `[i][point]`: how many placements of i + 1 servers lie wholly below the point. */
  readonly #below: Float64Array[] = [];
  readonly #partials: number;
  readonly #pointOfSlot: Int32Array;
  readonly #partialOfSlot: Int32Array;
  /** The least cost of filling the slot from one of the others, by a fork. */
  readonly #forkCostOfSlot: Float64Array;
  /** `[point * partials + partial]`: the rank of the partial with that point added. */
  readonly #completed: Int32Array;

  /** `points` are ascending positions, and the first is 0. */
  constructor(
    side: CheckpointSide,
    readonly points: readonly number[],
  ) {
    this.#side = side;
    let fewer = new Float64Array(points.length + 1).fill(1);
    for (let server = 0; server < side.servers; server++) {
      const row = new Float64Array(points.length + 1);
      for (let point = 1; point <= points.length; point++) row[point] = row[point - 1] + fewer[point];
      this.#below.push(row);
      fewer = row;
    }
    this.size = fewer[points.length];
    this.#partials = this.#below.at(-2)?.[points.length] ?? 1;
    this.#pointOfSlot = new Int32Array(this.size * side.servers);
    this.#partialOfSlot = new Int32Array(this.size * side.servers);
    this.#forkCostOfSlot = new Float64Array(this.size * side.servers).fill(Infinity);
    this.#completed = new Int32Array(points.length * this.#partials);

    const members = new Array<number>(side.servers).fill(0);
    for (let rank = 0; rank < this.size; rank++) {
      this.#describe(rank, members);
      const lowestFree = members.findIndex((point, server) => point !== members[server + 1]);
      members[lowestFree]++;
      members.fill(0, 0, lowestFree);
    }
  }

  rankOf(members: readonly number[]): number {
    return sorted(members).reduce((rank, point, server) => rank + this.#below[server][point], 0);
  }

  positionsOf(rank: number): Placement {
    const { servers } = this.#side;
    return Array.from({ length: servers }, (_, server) => this.points[this.#pointOfSlot[rank * servers + server]]);
  }

  /** By rank: the cost of getting there before any request. */
  openingCosts(): Float64Array {
    const { servers, mayFork } = this.#side;
    const costs = new Float64Array(this.size);
    this.#pointOfSlot.forEach((point, slot) => {
      const rank = Math.floor(slot / servers);
      costs[rank] = this.points[point] + (mayFork ? 0 : costs[rank]);
    });
    return costs;
  }

  /**
   * One step of the recurrence, without the fixed cost. It can work in place, since it reads
   * only placements that hold the request, and their costs do not change.
   */
  serve(costs: Float64Array, point: number, choices?: Int16Array): void {
    const { track, servers } = this.#side;
    const { points, size } = this;
    const request = points[point];
    const fromAnchor = track.fromAnchor(request);
    const withRequest = point * this.#partials;
    for (let rank = 0; rank < size; rank++) {
      let excursion = fromAnchor;
      let carried = Infinity;
      let carrier = 0;
      for (let server = 0; server < servers; server++) {
        const slot = rank * servers + server;
        const position = points[this.#pointOfSlot[slot]];
        excursion = Math.min(excursion, track.distance(position, request));
        const before = costs[this.#completed[withRequest + this.#partialOfSlot[slot]]];
        const cost = before + Math.min(track.travel(request, position), this.#forkCostOfSlot[slot]);
        if (cost < carried) {
          carried = cost;
          carrier = server;
        }
      }
      const stayed = costs[rank] + excursion;
      costs[rank] = Math.min(stayed, carried);
      if (choices) choices[rank] = stayed <= carried ? STAYED : carrier;
    }
  }

  /** The placement that served a request at `point`, given the one after it and the choice that was recorded. */
  before(rank: number, point: number, choice: number): number {
    if (choice === STAYED) return rank;
    return this.#completed[point * this.#partials + this.#partialOfSlot[rank * this.#side.servers + choice]];
  }

  #describe(rank: number, members: readonly number[]): void {
    const { track, servers, mayFork } = this.#side;
    // The partial without server 0. Moving the gap up by one changes one term of its rank.
    let partial = members.reduce((sum, point, server) => sum + (this.#below[server - 1]?.[point] ?? 0), 0);
    members.forEach((point, server) => {
      const slot = rank * servers + server;
      if (server > 0) partial += this.#below[server - 1][members[server - 1]] - this.#below[server - 1][point];
      this.#pointOfSlot[slot] = point;
      this.#partialOfSlot[slot] = partial;
      this.#completed[point * this.#partials + partial] = rank;
      if (!mayFork || servers === 1) return;
      const behind = members[(server + servers - 1) % servers];
      this.#forkCostOfSlot[slot] = track.distance(this.points[behind], this.points[point]);
    });
  }
}

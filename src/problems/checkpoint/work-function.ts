import { LimitReached } from '../../kernel/errors.js';
import type { Move, WorkFunction } from '../../kernel/rules.js';
import { type Renaming, renamed } from '../../kernel/symmetry.js';
import { leastRotation } from './least-rotation.js';
import { PlacementTable, slotCount } from './optimum/placement-table.js';
import type { CheckpointSide } from './track.js';

const MOST_SLOTS = 2 ** 22;

/** By the rank of a placement: how much more than the optimum it costs to end there. */
type Costs = readonly number[];

/** The recurrence over every position of the track. */
export class CheckpointWorkFunction implements WorkFunction<Costs> {
  readonly start: Costs;
  readonly #table: PlacementTable;
  readonly #scratch: Float64Array;
  /** By position: the rank of the placement that has every server there. */
  readonly #gathered: number[];
  /** By shift: for each rank, the rank that rotates into it. */
  readonly #rotations: Int32Array[] = [];

  constructor(side: CheckpointSide) {
    const { track, servers } = side;
    if (slotCount(track.length, servers) > MOST_SLOTS) {
      throw new LimitReached(
        'size',
        `the work function of ${servers} servers on ${track.length} positions is too large`,
      );
    }
    const positions = Array.from({ length: track.length }, (_, position) => position);
    this.#table = new PlacementTable(side, positions);
    this.#scratch = this.#table.openingCosts();
    this.#gathered = positions.map((position) => this.#table.rankOf(new Array<number>(servers).fill(position)));
    this.start = this.#normalised().config;
  }

  advance(costs: Costs, request: number): Move<Costs> {
    for (let rank = 0; rank < costs.length; rank++) this.#scratch[rank] = costs[rank];
    this.#table.serve(this.#scratch, request);
    const { config, cost } = this.#normalised();
    return { config, cost: 1 + cost };
  }

  finish(): number {
    return 0;
  }

  key(costs: Costs): string {
    return costs.join();
  }

  /** One position, chosen by the function's shape alone, is enough to fix the rotation of the circle. */
  mentions(costs: Costs): number[] {
    const profile = this.#gathered.map((rank) => costs[rank]);
    const { length } = profile;
    const first = leastRotation(profile);
    if (length === costs.length) return [first];

    // Where the profile repeats, the other placements break the tie.
    const keyFrom = (origin: number): string => this.key(this.#rotated(costs, (length - origin) % length));
    let best = first;
    for (let other = first + 1; other < length; other++) {
      const tied = profile.every((cost, position) => cost === profile[(position + other - first) % length]);
      if (tied && keyFrom(other) < keyFrom(best)) best = other;
    }
    return [best];
  }

  rename(costs: Costs, renaming: Renaming): Costs {
    const origin = renaming[0] === undefined ? this.mentions(costs)[0] : 0;
    const { length } = this.#gathered;
    return this.#rotated(costs, (renamed(origin, renaming) - origin + length) % length);
  }

  #rotated(costs: Costs, shift: number): Costs {
    if (shift === 0) return costs;
    const { length } = this.#gathered;
    this.#rotations[shift] ??= Int32Array.from(costs, (_, rank) =>
      this.#table.rankOf(this.#table.positionsOf(rank).map((position) => (position - shift + length) % length)),
    );
    const sources = this.#rotations[shift];
    return costs.map((_, rank) => costs[sources[rank]]);
  }

  #normalised(): Move<Costs> {
    const scratch = this.#scratch;
    let least = Infinity;
    for (let rank = 0; rank < scratch.length; rank++) least = Math.min(least, scratch[rank]);
    const config = new Array<number>(scratch.length);
    // As small integers they take half the room, and join several times faster.
    for (let rank = 0; rank < scratch.length; rank++) config[rank] = (scratch[rank] - least) | 0;
    return { config, cost: least };
  }
}

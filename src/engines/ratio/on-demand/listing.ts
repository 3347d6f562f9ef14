import { withRoom } from '../../../tables/columns.js';
import { PairTable } from '../../../tables/pair-table.js';
import type { OfflineTable } from '../offline-table.js';
import { NO_SOURCE } from './round.js';

const [HEIGHT, SOURCE, FIRST_SOURCE, VISIT, WIDTH] = [0, 1, 2, 3, 4];

/** Five numbers for each pair: its state, a place in `configs`, its height, and its two sources. */
export interface SavedListing {
  readonly configs: readonly unknown[];
  readonly pairs: Int32Array;
}

const SAVED_WIDTH = 5;

/**
 * The pairs that will be the rows of the potential: `first` is the policy's state and `second` the configuration.
 * Each has its height, the pair before it on the path to that height, and the pair from which it was first listed.
 */
export class Listing extends PairTable {
  #rows = new Int32Array(0);
  #visits = 0;

  /** The rows, the two numbers of each pair, and about two slots for it. */
  get bytes(): number {
    return this.#rows.byteLength + 4 * Int32Array.BYTES_PER_ELEMENT * this.size;
  }

  height(pair: number): number {
    return this.#rows[WIDTH * pair + HEIGHT];
  }

  firstSource(pair: number): number {
    return this.#rows[WIDTH * pair + FIRST_SOURCE];
  }

  /** Returns the pair's number. */
  note(state: number, config: number, height: number, source: number): number {
    const known = this.size;
    const pair = this.intern(state, config);
    if (pair === known) {
      this.#rows = withRoom(this.#rows, WIDTH * this.size, this.budget);
      this.#rows[WIDTH * pair + FIRST_SOURCE] = source;
    }
    this.#rows[WIDTH * pair + HEIGHT] = height;
    this.#rows[WIDTH * pair + SOURCE] = source;
    return pair;
  }

  save(offline: OfflineTable): SavedListing {
    const pairs = new Int32Array(SAVED_WIDTH * this.size);
    for (let pair = 0; pair < this.size; pair++) {
      const at = SAVED_WIDTH * pair;
      pairs[at] = this.first(pair);
      pairs[at + 1] = this.second(pair);
      pairs[at + 2] = this.height(pair);
      pairs[at + 3] = this.#rows[WIDTH * pair + SOURCE];
      pairs[at + 4] = this.firstSource(pair);
    }
    return { configs: offline.allConfigs(), pairs };
  }

  restore({ configs, pairs }: SavedListing, offline: OfflineTable): void {
    const numbers = configs.map((config) => offline.intern(config));
    for (let at = 0; at < pairs.length; at += SAVED_WIDTH) {
      const pair = this.note(pairs[at], numbers[pairs[at + 1]], pairs[at + 2], pairs[at + 4]);
      this.#rows[WIDTH * pair + SOURCE] = pairs[at + 3];
    }
  }

  /** The pairs from the start to this one, on the path to its height. There must be no cycle. */
  highestPath(pair: number): number[] {
    return this.#pathTo(pair, SOURCE, NO_SOURCE);
  }

  /** The same on the path by which it was first listed. */
  firstPath(pair: number): number[] {
    return this.#pathTo(pair, FIRST_SOURCE, NO_SOURCE);
  }

  /**
   * The cycles among the paths to these pairs, each from one pair back to the same. A path is replaced only by a
   * strictly higher one, so every such cycle gains height.
   */
  cyclesBehind(pairs: readonly number[]): number[][] {
    const rows = this.#rows;
    const earlierVisits = this.#visits;
    const cycles: number[][] = [];
    for (const pair of pairs) {
      const visit = ++this.#visits;
      let at = pair;
      for (; at !== NO_SOURCE && rows[WIDTH * at + VISIT] <= earlierVisits; at = rows[WIDTH * at + SOURCE]) {
        rows[WIDTH * at + VISIT] = visit;
      }
      if (at === NO_SOURCE || rows[WIDTH * at + VISIT] !== visit) continue;
      cycles.push([at, ...this.#pathTo(rows[WIDTH * at + SOURCE], SOURCE, at), at]);
    }
    return cycles;
  }

  #pathTo(pair: number, link: number, from: number): number[] {
    const path: number[] = [];
    for (let at = pair; at !== from; at = this.#rows[WIDTH * at + link]) path.push(at);
    return path.reverse();
  }
}

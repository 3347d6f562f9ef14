import type { Budget } from '../../../kernel/budget.js';
import { withRoom } from '../../../tables/columns.js';
import type { OfflineTable } from '../offline-table.js';

export const NO_PEER = -1;

const [CONFIG, HEIGHT, HELD, WAITING, WIDTH] = [0, 1, 2, 3, 4];
/** Past this, listing a pair is cheaper than finding one that dominates it. */
const MOST_COMPARISONS = 32;
/** After so many comparisons, the cheapest price of a missing request so far is taken to be the cheapest possible. */
const COMPARISONS_TO_LEARN = 16;

export interface SavedPeers {
  readonly rows: Int32Array;
  readonly comparisons: number;
  readonly price: number;
}

/**
 * The listed pairs of one policy state. One of them dominates a pair if it is higher by at least what catching up with
 * that pair would cost the offline side. The rules are asked only where the two pictures make that look likely, since
 * missing a peer costs only time.
 */
export class Peers {
  size = 0;
  #rows = new Int32Array(0);
  #comparisons = 0;
  #price = Infinity;

  /** `weight` is what a unit of offline cost takes off a height. */
  constructor(
    private readonly offline: OfflineTable,
    private readonly weight: number,
    private readonly budget: Budget,
  ) {}

  config(peer: number): number {
    return this.#rows[WIDTH * peer + CONFIG];
  }

  add(config: number, height: number): number {
    const { held, waiting } = this.offline.outline(config);
    this.#rows = withRoom(this.#rows, WIDTH * (this.size + 1), this.budget);
    this.#rows.set([config, height, held, waiting], WIDTH * this.size);
    return this.size++;
  }

  raise(peer: number, height: number): void {
    this.#rows[WIDTH * peer + HEIGHT] = height;
  }

  /** A peer that dominates the configuration at this height, or `NO_PEER`. `likely` is tried first. */
  dominator(config: number, height: number, likely: number): number {
    if (likely !== NO_PEER && this.#dominates(likely, config, height, 0)) return likely;
    const rows = this.#rows;
    const { held, waiting } = this.offline.outline(config);
    const known = held | waiting;
    const lastComparison = this.#comparisons + MOST_COMPARISONS;
    let step = this.#heightPerRequest();
    for (let peer = 0; peer < this.size; peer++) {
      const lead = rows[WIDTH * peer + HEIGHT] - height;
      if (lead < 0) continue;
      const missing = bitCount((held & ~rows[WIDTH * peer + HELD]) | (rows[WIDTH * peer + WAITING] & ~known));
      if (lead < step * missing) continue;
      if (this.#dominates(peer, config, height, missing)) return peer;
      if (this.#comparisons >= lastComparison) break;
      step = this.#heightPerRequest();
    }
    return NO_PEER;
  }

  save(): SavedPeers {
    return { rows: this.#rows.slice(0, WIDTH * this.size), comparisons: this.#comparisons, price: this.#price };
  }

  /** `configs` turns the number of a saved configuration into the present one. */
  restore({ rows, comparisons, price }: SavedPeers, configs: readonly number[]): void {
    for (let at = 0; at < rows.length; at += WIDTH) this.add(configs[rows[at + CONFIG]], rows[at + HEIGHT]);
    [this.#comparisons, this.#price] = [comparisons, price];
  }

  #heightPerRequest(): number {
    const hasLearned = this.#comparisons >= COMPARISONS_TO_LEARN && this.#price < Infinity;
    return hasLearned ? this.weight * this.#price : 0;
  }

  #dominates(peer: number, config: number, height: number, missing: number): boolean {
    const catchUp = this.offline.catchUpOnce(this.config(peer), config);
    this.#comparisons++;
    if (missing > 0) this.#price = Math.min(this.#price, Math.floor(catchUp / missing));
    return catchUp !== Infinity && this.#rows[WIDTH * peer + HEIGHT] - height >= this.weight * catchUp;
  }
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

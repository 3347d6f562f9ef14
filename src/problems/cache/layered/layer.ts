import type { Rules } from '../../../kernel/rules.js';
import type { CacheConfig } from '../cache-config.js';
import { type Bits, bitsOf } from './bits.js';
import { Legend } from './legend.js';

/** A ready configuration, and the least cost of reaching it. */
export interface Entry {
  readonly bits: Readonly<Bits>;
  readonly legend: Legend;
  cost: number;
  /** Where it came from, if a schedule is wanted. */
  origin: Entry | undefined;
}

/** The configurations worth keeping after some request, cheapest first. */
export interface Layer {
  readonly legend: Legend;
  readonly entries: readonly Entry[];
}

/** Takes a configuration and what it cost. It keeps no hold of `bits`. */
export type Offer = (bits: Readonly<Bits>, cost: number) => void;

/** The moves and the dominance rule of one side, on the bits of one layer. */
export interface Mover {
  /** Offers the ways of serving the page that is due, among them an optimal one. It may overwrite `bits`. */
  serve(bits: Bits, offer: Offer): void;
  /**
   * Whether `Rules.catchUp(from, to)` is at most `slack`. `excused` holds every slot for a cached page,
   * and the waiting slots that are no more urgent than the same page is in `to`.
   */
  catchesUp(from: Readonly<Bits>, to: Readonly<Bits>, excused: Readonly<Bits>, slack: number): boolean;
}

/** One side of a cache problem, as the layered program needs it. */
export interface Side {
  readonly rules: Rules<CacheConfig>;
  readonly window: number;
  /** Whether a page that is never requested again may be dropped at once. A server's position may not. */
  readonly forgets: boolean;
  /** `spend` is told of work that makes no offer. */
  mover(legend: Legend, spend: (work: number) => void): Mover;
}

export function firstLayer({ rules }: Side): Layer {
  const legend = new Legend(rules.start.cached.map((page) => ({ page, age: 0 })));
  return { legend, entries: [{ bits: bitsOf(legend.cachedSlots, legend.words), legend, cost: 0, origin: undefined }] };
}

/** The entry that is cheapest once what waits is served, and that total. */
export function cheapestFinish({ rules }: Side, { legend, entries }: Layer): { entry: Entry; cost: number } {
  let best = { entry: entries[0], cost: Infinity };
  for (const entry of entries) {
    if (entry.cost >= best.cost) break;
    const cost = entry.cost + rules.finish(legend.decode(entry.bits));
    if (cost < best.cost) best = { entry, cost };
  }
  return best;
}

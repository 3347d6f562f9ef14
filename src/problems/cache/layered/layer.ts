import type { Rules } from '../../../kernel/rules.js';
import type { CacheConfig } from '../cache-config.js';
import { BitEncoding } from './bit-encoding.js';
import { type Bits, bitsOf } from './bits.js';

/** A ready configuration, and the least cost of reaching it. */
export interface LayerEntry {
  readonly bits: Readonly<Bits>;
  readonly encoding: BitEncoding;
  cost: number;
  /** Where it came from, if a schedule is wanted. */
  origin: LayerEntry | undefined;
}

/** The configurations worth keeping after some request, cheapest first. */
export interface Layer {
  readonly encoding: BitEncoding;
  readonly entries: readonly LayerEntry[];
}

/** Takes a configuration and what it cost. It keeps no hold of `bits`. */
export type EmitSuccessor = (bits: Readonly<Bits>, cost: number) => void;

/** The moves and the dominance rule of one side, on the bits of one layer. */
export interface LayerTransitions {
  /** Offers the ways of serving the page that is due, among them an optimal one. It may overwrite `bits`. */
  serve(bits: Bits, emit: EmitSuccessor): void;
  /**
   * Whether `Rules.catchUp(from, to)` is at most `slack`. `excused` holds every slot for a cached page,
   * and the waiting slots that are no more urgent than the same page is in `to`.
   */
  catchesUp(from: Readonly<Bits>, to: Readonly<Bits>, covered: Readonly<Bits>, slack: number): boolean;
}

/** One side of a cache problem, as the layered program needs it. */
export interface LayeredProblem {
  readonly rules: Rules<CacheConfig>;
  readonly window: number;
  /** Whether a page that is never requested again may be dropped at once. A server's position may not. */
  readonly dropsDeadPages: boolean;
  /** `spend` is told of work that makes no offer. */
  transitions(encoding: BitEncoding, spend: (work: number) => void): LayerTransitions;
}

export function firstLayer({ rules }: LayeredProblem): Layer {
  const encoding = new BitEncoding(rules.start.cached.map((page) => ({ page, age: 0 })));
  return {
    encoding,
    entries: [{ bits: bitsOf(encoding.cachedSlots, encoding.words), encoding, cost: 0, origin: undefined }],
  };
}

/** The entry that is cheapest once what waits is served, and that total. */
export function cheapestFinish(
  { rules }: LayeredProblem,
  { encoding, entries }: Layer,
): { entry: LayerEntry; cost: number } {
  let best = { entry: entries[0], cost: Infinity };
  for (const entry of entries) {
    if (entry.cost >= best.cost) break;
    const cost = entry.cost + rules.finish(encoding.decode(entry.bits));
    if (cost < best.cost) best = { entry, cost };
  }
  return best;
}

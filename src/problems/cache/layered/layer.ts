import type { Rules } from '../../../kernel/rules.js';
import type { CacheConfig } from '../cache-config.js';
import type { BitEncoding } from './bit-encoding.js';
import type { Bits } from './bits.js';

/** A configuration in which the next request may arrive, and the least cost of reaching it. */
export interface LayerEntry {
  readonly bits: Readonly<Bits>;
  readonly encoding: BitEncoding;
  cost: number;
  /** The entry of the previous layer that it is reached from. Kept only if a schedule is wanted. */
  origin: LayerEntry | undefined;
}

/** The configurations worth keeping after some request, cheapest first. */
export interface Layer {
  readonly encoding: BitEncoding;
  readonly entries: readonly LayerEntry[];
}

/** Receives a successor and the cost of the move to it. It copies `bits`, so the caller may reuse them. */
export type EmitSuccessor = (bits: Readonly<Bits>, cost: number) => void;

/** A problem's moves and its dominance test, on configurations in the encoding of one layer. */
export interface LayerTransitions {
  /** Emits ways of serving the page that is due, at least one of them optimal. It may overwrite `bits`. */
  serve(bits: Bits, emit: EmitSuccessor): void;
  /**
   * Whether `Rules.catchUp(from, to)` is at most `slack`. The bits of `from` outside `covered` are the waiting pages
   * that it must serve to catch up, because `to` has served them or may leave them waiting for longer.
   */
  catchesUp(from: Readonly<Bits>, to: Readonly<Bits>, covered: Readonly<Bits>, slack: number): boolean;
}

/** An offline cache problem, as the layered program needs it. */
export interface LayeredProblem {
  readonly rules: Rules<CacheConfig>;
  readonly window: number;
  /** Whether a dead page (one that is never requested again) may be dropped at once. A server's position may not. */
  readonly dropsDeadPages: boolean;
  /** `spend` counts any work besides emitting successors toward the work limit. */
  transitions(encoding: BitEncoding, spend: (work: number) => void): LayerTransitions;
}

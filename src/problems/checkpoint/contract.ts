import type { Weight } from '../refereeing.js';

export type Topology = 'circle' | 'line' | 'anchored';

export interface CheckpointParams {
  readonly k: number;
  readonly s: number;
  readonly m: number;
  readonly topology: Topology;
  readonly forks: 'both' | 'offline' | 'none';
}

/**
 * The referee in `checkpoint`. `serve` gets a list of how far each server is behind the request, closest first, and
 * names a server by its index in that list. Off the circle, a server that is past the request has the distance
 * `Infinity`. Those come last, highest first, and the anchor is not listed. When `serve` returns, the referee charges
 * the excursion.
 */
export interface Servers {
  /** Where the request is. On the circle, only for a policy that is `absolute`. */
  readonly request: number;
  /** Where a server is now. On the circle, only for a policy that is `absolute`. */
  position(server: number): number;
  /** How far a server is now behind the request. Off the circle, `Infinity` if it is past the request. */
  distance(server: number): number;
  /** Moves a server forward, and pays the distance. */
  advance(server: number, distance: number): void;
  /** Puts a server where `onto` is, for free. Needs `forks=both`. */
  fork(server: number, onto: number): void;
  /** Puts a server at 0, for free. Not on the circle. */
  restart(server: number): void;
  /** A random choice, as with `Cache.pick`. */
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
}

export interface CheckpointTraits {
  /**
   * Checkpoints only. The policy may read positions on the circle. States that differ by a rotation then no longer
   * count as one, so a proof has up to `m` times as many.
   */
  readonly absolute?: boolean;
  /**
   * Checkpoints only. Each server keeps its index from one request to the next, so the distances are not sorted. A
   * proof has up to `k`! times as many states.
   */
  readonly numbered?: boolean;
}

import type { Weight } from '../refereeing.js';

export type Topology = 'circle' | 'line' | 'anchored';

export interface CheckpointParams {
  readonly k: number;
  readonly s: number;
  readonly m: number;
  readonly topology: Topology;
  readonly forks: 'both' | 'offline' | 'none';
}

/** The referee's side of the track. A server is named by its index in the distances that `serve` was given. */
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
  /** A random choice, uniform unless `weights` are given, and the only randomness that a policy may use. */
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
}

export interface CheckpointTraits {
  /** The policy reads positions on the circle, so its states cannot be rotated. */
  readonly absolute?: boolean;
  /** Each server keeps its index from one request to the next, in place of being ranked by distance. */
  readonly numbered?: boolean;
}

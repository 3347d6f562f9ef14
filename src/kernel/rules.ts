import type { Picture } from './referee.js';
import type { Renaming } from './symmetry.js';

export interface Move<Config> {
  readonly config: Config;
  /** A whole number, at least 0. */
  readonly cost: number;
}

/** Immutable configurations that engines can compare and rename without looking inside. */
export interface Configs<Config> {
  readonly start: Config;
  /** Equal exactly for equal configurations. Certificates store it, so it must not change between releases. */
  key(config: Config): string;
  /** The requests that it mentions. Those that only their numbers tell apart may come in any order. */
  mentions(config: Config): readonly number[];
  /** `renaming` names everything that it mentions. */
  rename(config: Config, renaming: Renaming): Config;
  /** The least cost of serving what still waits when the sequence ends. Only for a ready configuration. */
  finish(config: Config): number;
}

/**
 * All the legal play of one side, on the arrival clock. A response to a request is one move of
 * `arrive` and then any number of `moves`, ending in a ready configuration. Small moves (evict,
 * load) keep the solvers' graphs sparse; rules that list whole responses need no `moves`.
 */
export interface Rules<Config = unknown> extends Configs<Config> {
  /** Only for a ready configuration. */
  arrive(config: Config, request: number): readonly Move<Config>[];
  /** Moves that need no request. */
  moves(config: Config): readonly Move<Config>[];
  /** Whether the next request may arrive. The start is ready. */
  ready(config: Config): boolean;
  /**
   * The dominance rule: whatever follows, `from` pays at most this much more than `to`, finishing
   * included. `Infinity` promises nothing. Both are ready.
   */
  catchUp(from: Config, to: Config): number;
  picture(config: Config): Picture;
}

/**
 * The offline optimum, request by request. A configuration is a work function less its minimum,
 * and a move's cost is how far that minimum rose.
 */
export interface WorkFunction<Config = unknown> extends Configs<Config> {
  advance(config: Config, request: number): Move<Config>;
}

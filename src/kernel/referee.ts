import type { Lasso } from './lasso.js';
import type { Picture } from './picture.js';
import type { Sequence } from './problem.js';

/** A fair die: a whole number from 0 below `sides`. All randomness comes from here, so it can be enumerated. */
export type Coin = (sides: number) => number;

/** The tag of a request that comes with no promise. A negative tag announces a request without making it. */
export const PLAIN = 0;

/** One move of the adversary. */
export interface Arrival {
  readonly request: number;
  readonly tag: number;
}

export function isRequest(tag: number): boolean {
  return tag >= 0;
}

/**
 * A policy under the rules of its problem. The state is plain mutable data that includes the
 * policy's own, and mentions requests only as pages. Costs are whole numbers.
 */
export interface Referee<State = unknown> {
  start(): State;
  /** Changes the state and returns the cost. */
  arrive(state: State, request: number, coin: Coin, tag: number): number;
  /** Serves what still waits at the end of the sequence, and returns the cost. */
  finish(state: State, coin: Coin): number;
  picture(state: State): Picture;
  /** A hint that these requests are about to arrive. It changes no state, and runs none of the policy's code. */
  readAhead?(requests: Sequence, from: number, to: number): void;
  /** Applies the policy's own `normalise`. Absent if it has none. */
  normalise?(state: State): void;
  /** Where this referee's queue has no bound: a twin with finitely many states, for lassos and proofs. */
  readonly finite?: Referee;
  /** Present on such a twin. Without it, any request may come at any time, tagged `PLAIN`. */
  readonly promises?: Promises<State>;
}

/** In place of showing a queue of coming requests, the adversary promises what the policy would see in it. */
export interface Promises<State = unknown> {
  /** The tags with which `request` may come now. The promises must be the same for every random outcome. */
  tags(state: State, request: number): readonly number[];
  /** Promised requests, in order. The sequence can end only when there are none. */
  owed(state: State): readonly number[];
  /** The arrivals that spell a lasso with a cycle. */
  spell(lasso: Lasso): { readonly prefix: Arrival[]; readonly cycle: Arrival[] };
}

export function finiteTwin(referee: Referee): Referee {
  return referee.finite ?? referee;
}

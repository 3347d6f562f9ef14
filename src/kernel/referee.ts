import type { Lasso, Sequence } from './lasso.js';

/** How one side stands. */
export interface Picture {
  /** Cached pages, the positions of servers, or the items of a list in order. */
  readonly held: readonly number[];
  /** Requests that have arrived and are not yet served, oldest first. They include the lookahead. */
  readonly waiting?: readonly number[];
  /** For the first entries of `waiting`, which are in a reordering window: in how many arrivals each is due. */
  readonly due?: readonly number[];
  /** Words for a state that the above cannot show. */
  readonly note?: string;
}

/** One thing that a side does within a step. It is only shown, and no verdict rests on it. */
export type Action =
  // In a cache. A request is admitted when it reaches the cache or its window, which with lookahead is after it arrives.
  | { readonly kind: 'admit' | 'evict'; readonly request: number }
  | { readonly kind: 'load' | 'bypass'; readonly request: number; readonly cost: number }
  // On a track: the servers move, one makes an excursion to the request, and the request itself is paid for.
  | { readonly kind: 'move' | 'excursion' | 'request'; readonly cost: number }
  | { readonly kind: 'words'; readonly text: string };

/** How a problem's pictures are drawn. */
export type Layout = {
  /** Set if requests wait in a reordering window, and not in a lookahead. */
  readonly hasWindow?: boolean;
  /** Set if a cache may pay for a request without loading it. */
  readonly mayBypass?: boolean;
} & (
  | { readonly shape: 'cache' | 'list' | 'note' }
  | { readonly shape: 'track'; readonly length: number; readonly circular: boolean }
);

/**
 * A die: a whole number from 0 below `sides`. It is fair unless each side has a positive weight.
 * All randomness comes from here, so it can be enumerated.
 */
export type Coin = (sides: number, weights?: readonly bigint[]) => number;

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
  /** From now on it adds what the policy does to `log`, until it is called with none. */
  record?(log?: Action[]): void;
  /** The part of the state that the policy made. */
  ownState?(state: State): unknown;
  /** A hint of the requests that are to come. It changes no state, and runs none of the policy's code. */
  readAhead?(sequence: Sequence, arrived: number): void;
  /** Applies the policy's own `normalise`. Absent if it has none. */
  normalise?(state: State): void;
  /** Shows an audit a state that is about to be compared with another, in a run that copies none. */
  inspect?(state: State): void;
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

/** The adversary's moves that play a lasso under this referee. */
export function arrivalsOf({ promises }: Referee, lasso: Lasso): Readonly<Record<'prefix' | 'cycle', Arrival[]>> {
  const plain = (requests: readonly number[]): Arrival[] => requests.map((request) => ({ request, tag: PLAIN }));
  return promises?.spell(lasso) ?? { prefix: plain(lasso.prefix), cycle: plain(lasso.cycle) };
}

import type { z } from 'zod';
import type { SavedSource } from '../../kernel/evidence.js';
import type { Model, Named, Params, Problem } from '../../kernel/model.js';
import type { Coin, Picture } from '../../kernel/referee.js';

/** The problem's parameters, with the papers' letters known to be numbers, and the adversary's own. */
type Setting<Shape extends z.ZodRawShape> = Params &
  Readonly<Record<'k' | 's' | 'r' | 'l' | 'm', number>> &
  z.output<z.ZodObject<Shape>>;

/**
 * An adversary gives one request, an array of them, or text such as `'0^(r-1) 1'`. Requests count from 0, or go by
 * their names. Where they are data, such as job sizes or `{ size, deadline }`, give that data and never its place in
 * the list.
 */
export type Requests = number | string | boolean | null | object;

interface AdversaryHeader<Shape extends z.ZodRawShape> extends Pick<Named, 'name' | 'summary'> {
  /** A built-in problem's name, a list of names, or a problem made with `defineProblem`. */
  readonly problem: string | readonly string[] | Problem;
  /**
   * Its own parameters, as in `{ t: z.int().min(1) }`. They can be swept like the problem's. A name that the policy
   * declares too has one value for both, which must be given if their defaults differ.
   */
  readonly params?: Shape;
  /** Returns the condition that these parameters break, such as `l <= k - 2`. */
  requires?(params: Setting<Shape>): string | undefined;
}

/**
 * The prefix, and then the cycle for ever. Its bound holds for every policy. The best reply knows the requests in
 * advance, so that bound says something only where the optimum has more resources.
 */
export interface FixedFamily<Shape extends z.ZodRawShape> extends AdversaryHeader<Shape> {
  /** The requests that come once, or a function from the parameters to them. */
  readonly prefix?: Requests | ((params: Setting<Shape>) => Requests);
  /** The requests that repeat, or a function from the parameters to them. Words may name pages, as in `'(a b)^r c'`. */
  readonly cycle: Requests | ((params: Setting<Shape>) => Requests);
}

/** It chooses requests by looking at the policy. Its bound holds for deterministic policies. */
export interface AdaptiveStrategy<State, Shape extends z.ZodRawShape> extends AdversaryHeader<Shape> {
  /** Returns all that it remembers, as plain mutable data. */
  init?(params: Setting<Shape>): State;
  /**
   * Returns the next requests, and changes the state in place. It is called again once they have all arrived.
   * `player.held` lists the policy's cached pages or its servers' positions. `player.waiting` lists the unserved
   * requests, oldest first, with the lookahead.
   */
  next(state: State, player: Picture, params: Setting<Shape>): Requests;
  /** Asked before each call of `next`: whether the sequence ends here. It must not change the state. */
  ends?(state: State, player: Picture, params: Setting<Shape>): boolean;
}

/**
 * It draws requests at random, and never sees the policy. By Yao's principle, its bound holds for randomized policies
 * too.
 */
export interface RandomSource<State, Shape extends z.ZodRawShape> extends AdversaryHeader<Shape> {
  /** Returns all that it remembers, as plain mutable data. */
  init?(params: Setting<Shape>): State;
  /**
   * Returns the next requests, and changes the state in place. `coin(n)` is a fair choice from 0 to n − 1, and the only
   * randomness allowed.
   */
  draw(state: State, coin: Coin, params: Setting<Shape>): Requests;
  /** Asked before each call of `draw`: whether the sequence ends here. It must not change the state. */
  ends?(state: State, coin: Coin, params: Setting<Shape>): boolean;
}

/** A construction as the engines hold it. It has exactly one of `cycle`, `next`, `draw` and `saved`. */
export interface Adversary extends Omit<Named, 'problem'> {
  readonly problem: string | readonly string[] | Problem;
  readonly prefix?: Requests | ((params: Params) => Requests);
  readonly cycle?: Requests | ((params: Params) => Requests);
  init?(params: Params): unknown;
  next?(state: unknown, player: Picture, params: Params): Requests;
  draw?(state: unknown, coin: Coin, params: Params): Requests;
  ends?(state: unknown, playerOrCoin: Picture | Coin, params: Params): boolean;
  /** Only for one that was read from a saved file. */
  saved?(model: Model): SavedSource;
}

/**
 * Defines a lower-bound construction. Export it as the default of a file, and pass that path to `--adversary`. It has
 * exactly one of `cycle`, `next` and `draw`. `game` needs it to have finitely many states, so reuse pages and reset
 * counters.
 */
export function defineAdversary<State = undefined, Shape extends z.ZodRawShape = Record<never, never>>(
  definition: FixedFamily<Shape> | AdaptiveStrategy<State, Shape> | RandomSource<State, Shape>,
): Adversary {
  return definition as unknown as Adversary;
}

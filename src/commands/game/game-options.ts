import { z } from 'zod';
import type { Params } from '../../kernel/params.js';
import type { Verdict } from '../../kernel/verdict.js';
import { boundOption, commonOptions, paramsOption } from '../../runtime/options.js';

export const gameOptions = commonOptions.extend({
  /** A built-in problem's name, or the path of a user's. */
  problem: z.string().min(1),
  params: paramsOption,
  /** Solves this adversary against the best reply, in place of the whole game. */
  adversary: z.string().min(1).optional(),
  /** The claim that some policy is at most this. */
  bound: boundOption,
  /** The claim that every policy is at least this. */
  atLeast: boundOption,
  /** Makes the game strict: the player must keep ALG ≤ ratio · OPT + additive on every sequence. */
  additive: boundOption,
  out: z.string().min(1).optional(),
});

export type GameOptions = z.input<typeof gameOptions>;
export type CheckedGameOptions = z.output<typeof gameOptions>;

export interface GameLine {
  readonly problem: string;
  readonly params: Params;
  /** The adversary forces this on every policy. */
  readonly lower: string;
  /** Some policy has this ratio. Null if unknown. */
  readonly upper: string | null;
  /** Null unless the two meet. */
  readonly ratio: string | null;
  readonly states: number;
  /** How many different requests there are. */
  readonly universe?: number | 'unbounded';
  /** How the adversary was held back, which leaves only a lower bound. */
  readonly restriction?: string;
  /** The constant of a strict game. */
  readonly additive?: string;
  /** The sizes of the two strategies. */
  readonly adversaryStates?: number;
  readonly playerStates?: number;
  /** Present if the adversary was given. */
  readonly adversary?: string;
  /** The values of the claimed bounds, and the verdict on them together. */
  readonly bound?: string;
  readonly atLeast?: string;
  readonly verdict?: Verdict;
  /** The message of the limit that cut the work short. */
  readonly stopped?: string;
}

import { z } from 'zod';
import { LIMITS } from './limits.js';
import { fractionText } from './ratio.js';

const index = z.int().min(0);
const request = index.max(LIMITS.pageNumber);

/** A request, the key of the player's reply, the index of the order that renames both sides, and the next state. */
const moveSchema = z.tuple([request, z.string(), index, index]);

/** Only in a strict game may the adversary have no moves: it then ends the sequence. */
const stateSchema = z.object({ table: index, potential: z.int(), moves: z.array(moveSchema) });

/** One side's strategy as it is saved. docs/game.md describes it. */
export const strategySchema = z.object({
  /** Lists of requests. Each stands for the renaming `symmetry.name(order)`. */
  orders: z.array(z.array(request)),
  /** Work functions: keys of offline configurations, each with its cost above the cheapest. */
  tables: z.array(z.array(z.tuple([z.string(), index])).min(1)),
  /** The order that takes the start of both sides to state 0. */
  start: index,
  states: z.array(stateSchema).min(1),
});

export type Strategy = z.infer<typeof strategySchema>;
export type StrategyState = z.infer<typeof stateSchema>;
export type StrategyMove = z.infer<typeof moveSchema>;

/** What an entry of kind `game` adds to the common fields. */
export const strategiesSchema = z.object({
  /** Present for a strict game: the constant that the player may pay beyond its ratio. */
  additive: fractionText.optional(),
  /** The adversary's, which shows `lower`: one request in each state, with every reply. */
  attack: strategySchema.optional(),
  /** The player's, which shows `upper`: every request in each state, with one reply. */
  defence: strategySchema.optional(),
});

export type Strategies = z.infer<typeof strategiesSchema>;

import type Fraction from 'fraction.js';
import { z } from 'zod';
import { LIMITS } from './budget.js';
import type { Lasso, PeriodicSchedule, Sequence } from './lasso.js';
import type { Model } from './model.js';
import { fractionText, type Ratio, ratioText, safeInteger } from './ratio.js';
import type { LongLasso } from './replay/long-lasso.js';

// docs/reference/formats.md describes these schemas as they are saved.

const index = z.int().min(0);
const request = index.max(LIMITS.pageNumber);

/** An earlier state, then the request and tag that lead on from it, and which way the coin fell if that is seen. */
const accessSchema = z.tuple([index, request, z.int(), index]);

export type Access = z.infer<typeof accessSchema>;

/** A whole number, which is written as text if it may be too long for a double. */
export type LongInteger = number | string;

const positiveLong = z.union([z.int().min(1), z.string().regex(/^[1-9]\d*$/)], 'expected a whole number from 1');

// Only the third number of a row, a potential or a weight, can be long.
const fitsItsPlace = (value: unknown, place: number): boolean =>
  Number.isSafeInteger(value) || (place % 3 === 2 && typeof value === 'string' && /^-?\d+$/.test(value));

// One pass of its own, since a schema for each of millions of numbers is slow.
const wholeNumbers = z.custom<LongInteger[]>(
  (value) => Array.isArray(value) && value.length % 3 === 0 && value.every(fitsItsPlace),
  'expected whole numbers, three to a row',
);

/** The proof of an upper bound, as the solver writes it and the checker reads it. */
export const potentialTableSchema = z.object({
  /** The bound that it was made for. */
  ratio: fractionText,
  /** An adaptive adversary sees each random outcome once it has answered the request itself. */
  adversary: z.enum(['oblivious', 'adaptive']),
  /** Whether it relies on a policy's `normalise`. */
  normalised: z.boolean(),
  /** The policy's states from 1 on. State 0 is its start. */
  states: z.array(accessSchema),
  versusStates: z.array(accessSchema).optional(),
  /** The keys of the other side's configurations. */
  configs: z.array(z.string()),
  denominator: positiveLong,
  /** Three numbers to a row: a state, a configuration, and the potential times `denominator`. */
  rows: wholeNumbers,
  /** Hints that make a large check faster. So many of the first rows lead to the configurations of all the rows. */
  leading: index.optional(),
  /** Three numbers to a row: a state, a configuration that is not listed with it, and a listed one that covers that. */
  covers: wholeNumbers.optional(),
});

export type PotentialTable = z.infer<typeof potentialTableSchema>;

/** The key of a second policy as a configuration: its state, the first side's names for its requests, and the input's. */
export function rivalKey(state: number, names: readonly (number | undefined)[], inputKey = ''): string {
  return `${state}:${names.join()}${inputKey && `@${inputKey}`}`;
}

/** A request, the key of the player's reply, the index of the order that renames both sides, and the next state. */
const moveSchema = z.tuple([request, z.string(), index, index]);

/** Only in a strict game may the adversary have no moves: it then ends the sequence. */
const stateSchema = z.object({ table: index, potential: z.int(), moves: z.array(moveSchema) });

/** How the rules make a configuration from an earlier one of a list: by a reply to a request, or by a renaming. */
const originSchema = z.union([
  z.object({ from: index, request, reply: z.string() }).strict(),
  z.object({ from: index, order: index }).strict(),
]);

/** One side's strategy as it is saved. */
export const strategySchema = z.object({
  /** Lists of requests. Each stands for the renaming `symmetry.name(order)`. */
  orders: z.array(z.array(request)),
  /** Work functions: keys of offline configurations, each with its cost above the cheapest. */
  tables: z.array(z.array(z.tuple([z.string(), index])).min(1)),
  /** The order that takes the start of both sides to state 0. */
  start: index,
  states: z.array(stateSchema).min(1),
  /** Present in a defence whose tables are only lower bounds on the work function. It makes their configurations. */
  summaries: z.array(originSchema).optional(),
});

export type Strategy = z.infer<typeof strategySchema>;
export type SavedOrigin = z.infer<typeof originSchema>;
export type StrategyState = z.infer<typeof stateSchema>;
export type StrategyMove = z.infer<typeof moveSchema>;

/** A randomized policy as it is saved. Every weight is a chance times that of the start. */
export const randomizedDefenceSchema = strategySchema.omit({ summaries: true }).extend({
  /** The player's configurations from 1 on, each made from an earlier one. Configuration 0 is the start, in state 0's names. */
  configs: z.array(originSchema),
  states: z
    .array(
      z.object({
        table: index,
        potential: z.union([z.int(), z.string().regex(/^-?\d+$/)]),
        /** The distribution: configurations, each with its weight. */
        holds: z.array(z.tuple([index, positiveLong])).min(1),
        /** A request, an order, the next state, and flows: a place in `holds`, one in the next state's, and a weight. */
        moves: z.array(z.tuple([request, index, index, wholeNumbers])),
      }),
    )
    .min(1),
});

export type RandomizedDefence = z.infer<typeof randomizedDefenceSchema>;

/** What an entry of kind `game` adds to the common fields. */
export const strategiesSchema = z.object({
  /** Present for a strict game: the constant that the player may pay beyond its ratio. */
  additive: fractionText.optional(),
  /** Present if the bounds are on the consistency of the policies that have this robustness. */
  robust: fractionText.optional(),
  /** Present if `attack` balances at another ratio than `lower`: one above `robust` shows that no policy is robust. */
  attackRatio: ratioText.optional(),
  /** The adversary's, which shows `lower`: one request in each state, with every reply. */
  attack: strategySchema.optional(),
  /** The player's, which shows `upper`: every request in each state, with one reply. */
  defence: strategySchema.optional(),
});

/** A strict game's additive constant as a whole number: `allowance`, once every cost is multiplied by `scale`. */
export interface StrictTerms {
  readonly scale: number;
  readonly allowance: number;
}

export function strictTerms(additive: Fraction, { costScale }: Model): StrictTerms {
  const { n, d } = additive.mul(costScale);
  return { scale: safeInteger(Number(d)), allowance: safeInteger(Number(n)) };
}

/** The source's state, the key of a configuration, the long-run cost per request from there, and the bias. */
const valuesSchema = z.array(z.tuple([index, z.string(), fractionText, fractionText]));

/** In place of a request: the sequence ends, and another starts. */
export const END = -1;

/** A request or `END`, its chance, the next state, and the index of the order that then renames both sides, if any. */
const emissionSchema = z.tuple([z.union([request, z.literal(END)]), fractionText, index, index.optional()]);

/** What the certificate of a random source or a fixed family adds to an entry. */
export const sourceEvidenceSchema = z.object({
  /** By state, from the start. */
  source: z.array(z.array(emissionSchema)).min(1),
  /** As in a strategy. Unless the universe is unbounded, each must rename every request. */
  orders: z.array(z.array(request)).optional(),
  /** If present, work functions leave out the schedules that fall behind the cheapest by more than this. */
  spread: index.optional(),
  player: valuesSchema,
  optimum: valuesSchema,
});

export type SourceEvidence = z.infer<typeof sourceEvidenceSchema>;
export type SavedSource = Omit<SourceEvidence, 'player' | 'optimum'>;

/** What an engine offers to the checker. A strategy or a source comes with the ratio that it is said to show. */
export type Evidence =
  | { readonly kind: 'sequence'; readonly sequence: Sequence }
  | { readonly kind: 'lasso'; readonly lasso: Lasso; readonly schedule?: PeriodicSchedule }
  | { readonly kind: 'longLasso'; readonly long: LongLasso }
  | { readonly kind: 'potential'; readonly table: PotentialTable }
  | { readonly kind: 'attack' | 'defence'; readonly ratio: Ratio; readonly strategy: Strategy }
  | { readonly kind: 'randomizedDefence'; readonly ratio: Fraction; readonly policy: RandomizedDefence }
  | { readonly kind: 'source'; readonly ratio: Ratio; readonly source: SourceEvidence };

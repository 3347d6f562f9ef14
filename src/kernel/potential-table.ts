import { z } from 'zod';
import { LIMITS } from './limits.js';
import { fractionText } from './ratio.js';

/** An earlier state, then the request and tag that lead on from it, and which way the coin fell if that is seen. */
const accessSchema = z.tuple([z.int().min(0), z.int().min(0).max(LIMITS.pageNumber), z.int(), z.int().min(0)]);

export type Access = z.infer<typeof accessSchema>;

// One pass of its own, since a schema for each of millions of numbers is slow.
const wholeNumbers = z.custom<number[]>(
  (value) => Array.isArray(value) && value.length % 3 === 0 && value.every(Number.isSafeInteger),
  'expected whole numbers, three to a row',
);

/** The proof of an upper bound, as the solver writes it and the checker reads it. docs/proofs.md describes it. */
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
  denominator: z.int().min(1),
  /** Three numbers to a row: a state, a configuration, and the potential times `denominator`. */
  rows: wholeNumbers,
});

export type PotentialTable = z.infer<typeof potentialTableSchema>;

/** The key of a second policy as a configuration: its state, and what the first side calls each of its requests. */
export function rivalKey(state: number, names: readonly (number | undefined)[]): string {
  return `${state}:${names.join()}`;
}

import { z } from 'zod';
import type { Model } from '../../../kernel/model.js';

/** A number that grows with the cache: a constant, a multiple of k, and a multiple of the family's part of k. */
const amountSchema = z.tuple([z.int(), z.int(), z.int()]).readonly();

/**
 * A run of requests, which picks its pages by how recently they were requested, as in an LRU stack. It takes `count`
 * neighbours in the stack, oldest first, from `depth` upwards. The latest page has depth 1, so depth k + 1 is what LRU
 * has just evicted. Without a depth the pages are new.
 */
const runSchema = z.object({
  depth: amountSchema.optional(),
  count: amountSchema,
  /** How often each page is requested in a row. */
  each: z.int().min(1),
  /** How often the whole run is made, on the same pages. */
  rounds: amountSchema,
});

/**
 * An attack for every k. Each turn leaves the stack in a new order, so it is the turn before under a renaming. Runs do
 * not nest, and grow only with k and s. So it cannot express several phases of many small loops, or an attack that
 * depends on a long lookahead.
 */
export const familySchema = z.object({
  prefix: z.array(runSchema),
  cycle: z.array(runSchema).min(1),
  /** The part is k divided by this and rounded down. With 0 it is the capacity of the optimum. */
  divisor: z.int().min(0),
});

export type Amount = z.infer<typeof amountSchema>;
export type Run = z.infer<typeof runSchema>;
export type Family = z.infer<typeof familySchema>;

/** The values of k and of a family's part of it. */
export interface Scale {
  readonly k: number;
  readonly part: number;
}

export const ONCE: Amount = [1, 0, 0];
export const K: Amount = [0, 1, 0];

export function constant(value: number): Amount {
  return [value, 0, 0];
}

export function plus(left: Amount, right: Amount, times = 1): Amount {
  return [left[0] + times * right[0], left[1] + times * right[1], left[2] + times * right[2]];
}

export function minus(left: Amount, right: Amount): Amount {
  return plus(left, right, -1);
}

export function isConstant([, perK, perPart]: Amount): boolean {
  return perK === 0 && perPart === 0;
}

export function isSameAmount(left: Amount, right: Amount): boolean {
  return left[0] === right[0] && left[1] === right[1] && left[2] === right[2];
}

export function valueAt([fixed, perK, perPart]: Amount, { k, part }: Scale): number {
  return fixed + perK * k + perPart * part;
}

export function scaleOf({ online, offline }: Model['capacity'], divisor: number): Scale {
  return { k: online, part: divisor === 0 ? offline : Math.floor(online / divisor) };
}

/** About how hard a family is to read. It breaks ties. */
export function complexityOf({ prefix, cycle }: Family): number {
  const ofAmount = ([fixed, perK, perPart]: Amount): number =>
    Math.log2(1 + Math.abs(fixed)) + Math.abs(perK) + 3 * Math.abs(perPart);
  const ofRun = ({ depth, count, each, rounds }: Run): number =>
    8 + each + (depth ? ofAmount(depth) : 1) + ofAmount(count) + 2 * ofAmount(minus(rounds, ONCE));
  return [...prefix, ...cycle].reduce((sum, run) => sum + ofRun(run), 0);
}

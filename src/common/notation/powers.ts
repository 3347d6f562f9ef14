import { z } from 'zod';
import { LIMITS } from '../../kernel/budget.js';

/** A sequence whose powers are not expanded, so that it takes no more room than its text. A plain list is one too. */
export type Powers<Item = number> = readonly (Item | Power<Item>)[];

interface Power<Item> {
  readonly of: Powers<Item>;
  readonly times: number;
}

export function isPower<Item>(part: Item | Power<Item>): part is Power<Item> {
  return typeof part === 'object' && part !== null && 'times' in part;
}

/** How many requests there are once the powers are expanded. */
export function lengthOf(powers: Powers): number {
  return powers.reduce<number>((sum, part) => sum + (isPower(part) ? part.times * lengthOf(part.of) : 1), 0);
}

const parts: z.ZodType<Powers> = z.array(
  z.union([z.int().min(0).max(LIMITS.pageNumber), z.object({ of: z.lazy(() => parts), times: z.int().min(1) })]),
);

export const powersSchema = parts.refine((powers) => lengthOf(powers) <= LIMITS.sequenceLength);

export function expand(powers: Powers): Uint32Array {
  const sequence = new Uint32Array(lengthOf(powers));
  let end = 0;
  const write = (part: Powers[number]): void => {
    const start = end;
    if (isPower(part)) {
      part.of.forEach(write);
      const stretch = end - start;
      for (; end < start + stretch * part.times; end++) sequence[end] = sequence[end - stretch];
    } else sequence[end++] = part;
  };
  powers.forEach(write);
  return sequence;
}

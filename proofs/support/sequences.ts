import { type Lab, z } from 'worstcase';

type Cost = ReturnType<Lab['optimum']>;

/** A property's own parameter. */
export const LENGTH = { length: z.int().min(1).describe('the longest sequence') };

/** For a property that an algorithm finds the optimum. */
export function agree(found: Cost | number, optimum: Cost): true | string {
  return optimum.equals(found) || `it gives ${found}, and the optimum is ${optimum}`;
}

import { z } from 'zod';

// Fields that the definitions in users' files have in common.

export const code = z.custom((value) => typeof value === 'function', 'expected a function');

/** One of a definition's own parameters. */
export const parameter = z.instanceof(z.ZodType, { error: 'expected a schema, such as z.int()' });

import { z } from 'zod';

export const verdictSchema = z.enum(['proved', 'confirmed', 'refuted', 'unrefuted', 'inconclusive', 'skipped']);

export type Verdict = z.infer<typeof verdictSchema>;

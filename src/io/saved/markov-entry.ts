import { z } from 'zod';
import { fractionText } from '../../kernel/ratio.js';

const rate = fractionText.refine((text) => !text.startsWith('-'), 'expected a number of at least 0');
const noRatio = z.undefined('a rate is no ratio').optional();

/** What an entry of kind `markov` adds. Without `policy`, it is about the optimal online policy. */
export const markovEntrySchema = z.object({
  /** Rows of weights, as in `chain=`. */
  chain: z.string(),
  first: z.int().min(0).optional(),
  /** Set if the rate is one of gains. */
  objective: z.literal('gain').optional(),
  /** Bounds on the long-run expected cost per request. Absent if none were reached. */
  rate: z.object({ lower: rate, upper: rate }).optional(),
  /** A mean of random runs, which proves nothing. */
  estimate: rate.optional(),
  lower: noRatio,
  upper: noRatio,
  bound: noRatio,
  additive: noRatio,
  strict: noRatio,
  randomized: noRatio,
  witness: noRatio,
  versus: noRatio,
  adversary: noRatio,
});

export type MarkovEntry = z.infer<typeof markovEntrySchema>;

import { z } from 'zod';
import { LIMITS } from './limits.js';
import { fractionText } from './ratio.js';

const index = z.int().min(0);

/** The source's state, the key of a configuration, the long-run cost per request from there, and the bias. */
const valuesSchema = z.array(z.tuple([index, z.string(), fractionText, fractionText]));

/** What the certificate of a random source or a fixed family adds to an entry. docs/adversaries.md describes it. */
export const sourceEvidenceSchema = z.object({
  /** For each state: requests, each with its chance and the next state. */
  source: z.array(z.array(z.tuple([index.max(LIMITS.pageNumber), fractionText, index]))).min(1),
  player: valuesSchema,
  optimum: valuesSchema,
});

export type SourceEvidence = z.infer<typeof sourceEvidenceSchema>;

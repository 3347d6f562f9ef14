import { z } from 'zod';
import { lassoFormulaSchema } from '../../common/notation/lasso-formula.js';
import type { ProblemIdentity } from '../../common/same-problem.js';
import { lassoSchema } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/model.js';
import { ratioText } from '../../kernel/ratio.js';

/** One result in a saved file. Each kind adds its evidence to these fields, as in docs/reference/formats.md. */
export const entrySchema = z.looseObject({
  kind: z.enum(['witness', 'ratio', 'game', 'trace', 'markov']),
  /** The name of the problem. It is never a path, since reading a file loads no code. */
  problem: z.string(),
  /** Set if the problem is a built-in classic. Without it, the name of a classic means a user's problem. */
  classic: z.literal(true).optional(),
  /** The name of the policy. Absent for a game. */
  policy: z.string().optional(),
  /** Present if the policy came from a user's file. */
  fingerprint: z.string().optional(),
  /** The parameters of the entry. */
  params: paramsSchema,
  /** The evidence shows that the ratio is at least this. */
  lower: ratioText.optional(),
  /** The evidence shows that the ratio is at most this. */
  upper: ratioText.optional(),
  /** The bound that was being tested, as an expression. */
  bound: z.string().optional(),
  /** For a witness: the constant that made `bound` strict. For a ratio: the constant that goes with `upper`. */
  additive: z.string().optional(),
  /** Set if a ratio's bounds are those of the strict ratio under `additive`. */
  strict: z.boolean().optional(),
  /** Set if a game's bounds are on the best of all randomized policies. */
  randomized: z.literal(true).optional(),
  witness: lassoSchema.optional(),
  /** The witness as text in the parameters. A long witness has only this. */
  formula: lassoFormulaSchema.optional(),
  /** Set if the witness's ratio is only growth that was observed. */
  observed: z.boolean().optional(),
  /** What the result rests on unchecked. It is there for readers: the checker finds that out anew. */
  assumes: z.array(z.string()).optional(),
  /** The user's words for the witness's requests, by number. */
  names: z.array(z.string()).optional(),
});

export type Entry = z.infer<typeof entrySchema>;

export function problemIn({ problem, classic }: Entry): ProblemIdentity {
  return { name: problem, classic };
}

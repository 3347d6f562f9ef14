import { z } from 'zod';
import { type ClaimPoint, claimPointAt, isExcluded } from '../../claims/claim-point.js';
import type { Finding } from '../../claims/finding.js';
import { resolvePart } from '../../claims/resolve-part.js';
import { InputError } from '../../kernel/errors.js';
import { paramsSchema } from '../../kernel/params.js';
import { findClaims } from '../../registry/claims.js';
import { defineTask } from '../../runtime/task.js';

export default defineTask({
  name: 'verify',
  input: z.object({
    claim: z.string(),
    part: z.string().optional(),
    points: z.array(paramsSchema).min(1),
    deep: z.boolean(),
    seed: z.int(),
    /** Certificates are large, so they come back only if they are to be saved. */
    withEvidence: z.boolean(),
  }),
  async run(
    { claim: claimName, part: partName, points, deep, seed, withEvidence },
    { budget, report },
  ): Promise<Finding> {
    const [claim] = await findClaims(claimName);
    const named = claim.parts.find(({ name }) => name === partName);
    const resolved = named && (await resolvePart(claim, named.part));
    const trials = resolved ? points.map((point) => claimPointAt(resolved, point)) : [];
    if (trials.length === 0 || trials.some(isExcluded))
      throw new InputError(`${claimName} changed while it was being checked`);

    // The engines are loaded only where they run.
    const { judgePart } = await import('../../claims/judge-part.js');
    const finding = await judgePart(trials as ClaimPoint[], { deep, seed, budget, report });
    return withEvidence ? finding : { ...finding, entry: undefined };
  },
});

import { z } from 'zod';
import { findPart } from '../claims/claim-point.js';
import { InputError } from '../kernel/errors.js';
import { loadSupplied, type namedCodeSchema, type Supplied } from '../registry/saved-statement.js';

/** The claim that a saved file is evidence for. Only the app names one, so it has no flag. */
export const evidenceForSchema = z.object({ claims: z.string(), part: z.string().optional() }).optional();

type NamedCode = z.infer<typeof namedCodeSchema> & { readonly claims?: string; readonly part?: string };

/** The code that a saved file is about: that of a claim's part, or else the files that are named. */
export async function suppliedBy(source: NamedCode): Promise<Supplied> {
  if (source.claims === undefined) return loadSupplied(source);
  const part = await findPart(source.claims, source.part);
  if (part === undefined) throw new InputError(`${source.claims} has changed since it was checked`);
  return { policy: part.policy, versus: part.versus, problem: { problem: part.problem } };
}

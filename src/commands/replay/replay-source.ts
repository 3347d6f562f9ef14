import { z } from 'zod';
import { resolvePart } from '../../claims/resolve-part.js';
import type { Entry } from '../../io/saved/entry.js';
import { readSaved } from '../../io/saved/saved-file.js';
import { InputError } from '../../kernel/errors.js';
import { lassoSchema } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/params.js';
import type { Subject } from '../../kernel/subject.js';
import { findClaims } from '../../registry/claims.js';
import { loadSubject } from '../../registry/policies.js';
import { loadSupplied, namedCodeSchema, type Supplied, savedSubjects } from '../saved/saved-code.js';

/** How often a replay plays the cycle. */
export const TURNS = 2;

/** An entry of a saved file. If it is evidence for a claim, the claim's part supplies the code. */
export const savedSourceSchema = namedCodeSchema.extend({
  file: z.string(),
  index: z.int().min(0),
  claims: z.string().optional(),
  part: z.string().optional(),
});

/** A witness that is not saved. */
const looseSourceSchema = z.object({
  policy: z.string(),
  params: paramsSchema,
  witness: lassoSchema,
  names: z.array(z.string()).readonly().optional(),
});

export const sourceSchema = z.union([savedSourceSchema, looseSourceSchema]);

export type SavedSource = z.infer<typeof savedSourceSchema>;
export type ReplaySource = z.infer<typeof sourceSchema>;

export interface Opened {
  readonly entry: Entry;
  /** How many entries its file has. */
  readonly entries: number;
  /** Absent for a game. */
  readonly subject?: Subject;
  readonly versus?: Subject;
}

export async function openSource(source: ReplaySource): Promise<Opened> {
  if ('file' in source) {
    const saved = await savedEntry(source);
    if (saved.entry.kind === 'game') return saved;
    return { ...saved, ...(await savedSubjects(saved.entry, await suppliedBy(source))) };
  }
  const subject = await loadSubject(source);
  const { problem, name: policy, fingerprint, params } = subject;
  const requests = { witness: source.witness, names: source.names?.length ? [...source.names] : undefined };
  const entry: Entry = { kind: 'witness', problem: problem.name, policy, fingerprint, params, ...requests };
  return { entry, entries: 1, subject };
}

export async function savedEntry({ file, index }: SavedSource): Promise<Pick<Opened, 'entry' | 'entries'>> {
  const saved = await readSaved(file);
  if (index >= saved.length) throw new InputError(`${file} has no result number ${index + 1}`);
  return { entry: saved[index], entries: saved.length };
}

export async function suppliedBy(source: SavedSource): Promise<Supplied> {
  if (source.claims === undefined) return loadSupplied(source);
  const [claim] = await findClaims(source.claims);
  const named = claim.parts.find(({ name }) => name === source.part);
  if (named === undefined) throw new InputError(`${claim.name} has changed since it was checked`);
  const { contestant, versus, problem } = await resolvePart(claim, named.part);
  return { policy: contestant, versus, problem: { problem } };
}

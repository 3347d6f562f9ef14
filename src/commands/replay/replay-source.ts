import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { readSaved } from '../../io/saved/saved-file.js';
import { InputError } from '../../kernel/errors.js';
import { lassoSchema } from '../../kernel/lasso.js';
import { paramsSchema, type Subject } from '../../kernel/model.js';
import type { Statement } from '../../kernel/statement.js';
import { loadSubject } from '../../registry/policies.js';
import { namedCodeSchema, savedStatement } from '../../registry/saved-statement.js';
import { witnessEntry } from '../../settle/result.js';
import { suppliedBy } from '../supplied-code.js';

/** How often a replay plays the cycle. */
export const turnsSchema = z.int().min(1).default(2);

/** An entry of a saved file. If it is evidence for a claim, the claim's part supplies the code. */
export const savedSourceSchema = namedCodeSchema.extend({
  file: z.string(),
  index: z.int().min(0),
  claims: z.string().optional(),
  part: z.string().optional(),
});

/** One point of a claim. `sequence` is a counterexample there that is about no policy. */
const claimSourceSchema = z.object({
  claims: z.string(),
  part: z.string().optional(),
  params: paramsSchema,
  sequence: lassoSchema.shape.prefix.optional(),
});

/** What a play is set in: a saved result, a point of a claim, a policy or a problem. */
export const playSourceSchema = z.union([
  savedSourceSchema,
  claimSourceSchema,
  z.object({ policy: z.string(), params: paramsSchema }),
  z.object({ problem: z.string(), params: paramsSchema }),
]);

/** A witness that is not saved. */
const looseSourceSchema = z.object({
  policy: z.string(),
  params: paramsSchema,
  witness: lassoSchema,
  names: z.array(z.string()).readonly().optional(),
});

/** The requests that were made in Play. */
const playedSourceSchema = looseSourceSchema.omit({ policy: true, params: true }).extend({ against: playSourceSchema });

export const sourceSchema = z.union([savedSourceSchema, looseSourceSchema, playedSourceSchema]);

export type SavedReplay = z.infer<typeof savedSourceSchema>;
export type PlaySource = z.infer<typeof playSourceSchema>;
export type ReplaySource = z.infer<typeof sourceSchema>;

export interface Opened {
  readonly entry: Entry;
  /** How many entries its file has. */
  readonly entries: number;
  /** Absent for a game. */
  readonly statement?: Statement<Subject>;
}

export async function openSource(source: Exclude<ReplaySource, { against: unknown }>): Promise<Opened> {
  if ('file' in source) {
    const saved = await savedEntry(source);
    if (saved.entry.kind === 'game') return saved;
    return { ...saved, statement: await savedStatement(saved.entry, await suppliedBy(source)) };
  }
  const statement = { subject: await loadSubject(source) };
  return { entry: witnessEntry(statement, source), entries: 1, statement };
}

export async function savedEntry({ file, index }: SavedReplay): Promise<Pick<Opened, 'entry' | 'entries'>> {
  const saved = await readSaved(file);
  if (index >= saved.length) throw new InputError(`${file} has no result number ${index + 1}`);
  return { entry: saved[index], entries: saved.length };
}

import { z } from 'zod';
import type { LineFields } from '../../../common/line-fields.js';
import { formatParams } from '../../../common/params.js';
import { buildSeconds, methodFor } from '../../../io/export/lean/method.js';
import { type ProjectFiles, projectFiles } from '../../../io/export/lean/project.js';
import type { Entry } from '../../../io/saved/entry.js';
import { readSaved } from '../../../io/saved/saved-file.js';
import { InputError, Rejection } from '../../../kernel/errors.js';
import type { Params } from '../../../kernel/model.js';
import { namedCodeSchema, suppliedFor } from '../../../registry/saved-statement.js';
import { builtFile, version } from '../../../runtime/installation.js';
import { defineTask } from '../../../runtime/job.js';
import { evidenceForSchema, suppliedBy } from '../../supplied-code.js';
import { leanProofOf } from './proof-of.js';

export interface LeanTheorem {
  /** `legal`, `lower` or `upper`. */
  readonly name: string;
  /** What it says, in words. */
  readonly meaning: string;
  /** What it says, in Lean. */
  readonly statement: string;
  /** Set if it is checked by `native_decide`, and so also trusts Lean's compiler. */
  readonly native?: boolean;
}

export interface LeanProject extends Pick<LineFields, 'params' | 'assumes'> {
  /** The theorems that the project proves. */
  readonly theorems: readonly LeanTheorem[];
  /** The CPU time that `lake build` is expected to take, in seconds. */
  readonly expectedSeconds: number;
  /** The bounds of the saved result that have no theorem, each with the reason. Absent if there are none. */
  readonly omitted?: readonly string[];
  readonly files: ProjectFiles;
}

export const convertToLean = defineTask({
  name: 'commands/export/lean/task#convertToLean',
  input: namedCodeSchema.extend({
    file: z.string(),
    entry: z.int().min(1).optional(),
    kernel: z.boolean(),
    evidenceFor: evidenceForSchema,
  }),
  async run({ file, entry: chosen, kernel, evidenceFor, ...named }, { budget }): Promise<LeanProject> {
    const saved = await readSaved(file);
    const entry = saved[(chosen ?? 1) - 1];
    if (entry === undefined)
      throw new InputError(`there is no entry ${chosen}: the last in ${file} is ${saved.length}`);
    try {
      if (chosen === undefined && saved.length > 1) {
        throw new InputError(`it holds ${saved.length} results. Pick one with --entry N; --to csv lists them`);
      }
      const supplied = suppliedFor(entry, saved, await suppliedBy(evidenceFor ?? named));
      const { proof, params, assumes } = await leanProofOf(entry, supplied, kernel, budget);
      const origin = { ...originOf(entry, params), assumes, version: version() };
      return {
        params,
        theorems: proof.parts.map((part) => {
          const { name, meaning, statement } = part;
          return { name, meaning, statement, native: methodFor(part, kernel) === 'native' || undefined };
        }),
        expectedSeconds: buildSeconds(proof, kernel),
        omitted: proof.omitted.length > 0 ? proof.omitted : undefined,
        assumes,
        files: await projectFiles(proof, origin, kernel, builtFile('../../lean')),
      };
    } catch (thrown) {
      const place = `cannot export ${file}${saved.length > 1 && chosen ? ` at ${formatParams(entry.params)}` : ''} to Lean`;
      if (thrown instanceof Rejection) throw new InputError(`${place}: it is invalid: ${thrown.message}`);
      throw thrown instanceof InputError ? new InputError(`${place}: ${thrown.message}`) : thrown;
    }
  },
});

function originOf(entry: Entry, params: Params): { title: string; fingerprints: string[] } {
  const versus = entry.versus as { policy: string; fingerprint?: string } | undefined;
  const subject = entry.policy ?? `all deterministic policies for ${entry.problem}`;
  return {
    title: `${subject}${versus ? ` against ${versus.policy}` : ''} ${formatParams(params)}`.trim(),
    fingerprints: [entry.fingerprint, versus?.fingerprint].filter((digest) => digest !== undefined),
  };
}

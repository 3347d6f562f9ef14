import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { z } from 'zod';
import { EXPORT_FORMATS, type ExportFormat } from '../../io/export/formats.js';
import { requireWritable, writeAtomically } from '../../io/write-atomically.js';
import { InputError } from '../../kernel/errors.js';
import { LIMITS } from '../../kernel/limits.js';
import type { Params } from '../../kernel/params.js';
import { defineJob } from '../../runtime/job.js';
import { commonOptions, policyOption, wholeNumber } from '../../runtime/options.js';
import exportTask from '../tasks/export.js';

const CHOICES = 'svg, tex, csv, dot or trace';

const options = commonOptions.extend({
  /** A file saved with `out`. */
  file: z.string().min(1),
  /** By default, the extension of `out`. */
  to: z.enum(EXPORT_FORMATS, `expected ${CHOICES}`).optional(),
  out: z.string().min(1).optional(),
  /** One result of a sweep, from 1. */
  entry: wholeNumber(1).optional(),
  turns: wholeNumber(1, LIMITS.sequenceLength).optional(),
  /** The first step that an SVG timeline draws. */
  from: wholeNumber(1).optional(),
  seed: wholeNumber(0, 2 ** 31 - 1).default(1),
  /** The user's code that the file is about, as for `check`. */
  policy: policyOption.optional(),
  versus: policyOption.optional(),
  problem: z.string().min(1).optional(),
});

export type ExportOptions = z.input<typeof options>;

export interface ExportLine {
  readonly file: string;
  readonly to: ExportFormat;
  /** Empty for a whole sweep. */
  readonly params: Params;
  /** Where it was written. Otherwise it is in `text`. */
  readonly out?: string;
  readonly text?: string;
}

export const exportJob = defineJob({
  options,
  async *run(given, session): AsyncGenerator<ExportLine> {
    const { file, out, entry, turns, from, seed, policy, versus, problem } = given;
    const to = given.to ?? EXPORT_FORMATS.find((format) => `.${format}` === extname(out ?? '').toLowerCase());
    if (to === undefined) throw new InputError(`give the format: --to ${CHOICES}`);
    if (from !== undefined && to !== 'svg') throw new InputError('--from is for --to svg');
    if (turns !== undefined && to === 'dot') throw new InputError('--turns is for a witness, not for --to dot');
    if (out !== undefined) {
      if (await isSameFile(file, out)) throw new InputError(`--out would overwrite ${file}, which is being exported`);
      await requireWritable(out);
    }
    const input = { file, to, entry, turns, from, seed, policy, versus, problem };
    const { params, text } = await session.run(exportTask, input, { label: file });
    if (out !== undefined) await writeAtomically(out, text);
    yield { file, to, params, ...(out === undefined ? { text } : { out }) };
  },
});

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [one, other] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return one?.isFile() === true && one.dev === other?.dev && one.ino === other.ino;
}

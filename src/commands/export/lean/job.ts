import { assumptionNotes } from '../../../common/assumptions.js';
import { printable } from '../../../common/printable.js';
import { requireProjectFolder, writeProject } from '../../../io/export/lean/folder.js';
import { durationText } from '../../../io/export/lean/method.js';
import { formatTable } from '../../../io/text/table.js';
import { InputError } from '../../../kernel/errors.js';
import { defineJob } from '../../../runtime/job.js';
import { commonOptions, flag, wholeNumber } from '../../../runtime/options.js';
import { Exit, type View } from '../../command.js';
import { kernelOption, nameOption, savedCodeOptions } from '../../options.js';
import { evidenceForSchema } from '../../supplied-code.js';
import type { LeanProject } from './task.js';

/** A Lean project has `file`, `to` and `out`, as above. */
export interface LeanExportLine extends Omit<LeanProject, 'files'> {
  /** The path of the file that was read. */
  readonly file: string;
  /** The format. */
  readonly to: 'lean';
  /** The path that was written, with `--out`. */
  readonly out: string;
}

export const leanJob = defineJob({
  options: commonOptions.extend({
    /** A file saved with `out`. */
    file: nameOption,
    /** A folder that is new, empty, or an earlier export. */
    out: nameOption,
    entry: flag(wholeNumber(1).optional(), 'number'),
    kernel: kernelOption,
    ...savedCodeOptions,
    evidenceFor: evidenceForSchema,
  }),
  async *run(
    { file, out, entry, kernel = false, policy, versus, problem, evidenceFor },
    session,
  ): AsyncGenerator<LeanExportLine> {
    await requireProjectFolder(out);
    const { convertToLean } = await import('./task.js');
    const input = { file, entry, kernel, policy, versus, problem, evidenceFor };
    const { files, ...about } = await session.run(convertToLean, input, { label: file });
    await writeProject(out, files);
    for (const reason of about.omitted ?? []) session.warn(`${reason}. It is left out`);
    yield { file, to: 'lean', out, ...about };
  },
});

/** The options of `leanJob`, from the flags of `export --to lean`. */
export function leanFlags({ to: _, ...flags }: Readonly<Record<string, unknown>>): Record<string, unknown> {
  if (flags.out === undefined) throw new InputError('--to lean writes a project. Name its folder with --out');
  const foreign = ['turns', 'from', 'seed', 'as', 'claims'].find((name) => flags[name] !== undefined);
  if (foreign !== undefined) throw new InputError(`--${foreign} cannot be used with --to lean`);
  return flags;
}

export const leanView: View<LeanExportLine> = {
  each({ out, theorems, expectedSeconds, assumes }) {
    const rows = theorems.map(({ name, meaning, native }) => [
      name,
      native ? `${meaning} (by native_decide)` : meaning,
    ]);
    const notes = [
      ...assumptionNotes(assumes),
      ...(theorems.some(({ native }) => native)
        ? ["native_decide also trusts Lean's compiler. --kernel avoids it."]
        : []),
      `To check it, run lake build in that folder. That takes about ${durationText(expectedSeconds)} of CPU time.`,
    ];
    return [`saved ${printable(out)}`, formatTable(rows, '  '), ...notes.map((note) => `  ${printable(note)}`)].join(
      '\n',
    );
  },
  exit: () => Exit.done,
};

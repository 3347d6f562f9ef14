import { extname } from 'node:path';
import { z } from 'zod';
import { assumptionNotes } from '../../common/assumptions.js';
import { printable } from '../../common/printable.js';
import { EXPORT_FORMATS, EXPORT_VIEWS, type ExportFormat, VIEW_NAMES } from '../../io/export/formats.js';
import { isSameFile } from '../../io/same-file.js';
import { requireWritable, writeAtomically } from '../../io/write-atomically.js';
import { LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { defineJob } from '../../runtime/job.js';
import { splitNames } from '../../runtime/named-files.js';
import { commonOptions, flag, wholeNumber } from '../../runtime/options.js';
import { type Command, Exit, jobFlags, onlyName, splitArguments, type View } from '../command.js';
import { kernelOption, nameOption, paramsOption, savedCodeOptions, seedOption } from '../options.js';
import { evidenceForSchema } from '../supplied-code.js';
import type { Exported } from './exported.js';
import { exportFile } from './formats.js';
import { leanFlags, leanJob, leanView } from './lean/job.js';

const CHOICES = 'html, svg, tex, csv, dot, trace or lean';

const options = commonOptions.extend({
  /** A file saved with `out`, or the folder of `verify`. */
  file: nameOption,
  /** For a trace of a witness that has a formula: other values of its parameters. */
  params: paramsOption,
  to: flag(
    z.enum([...EXPORT_FORMATS, 'lean'], `expected ${CHOICES}`).optional(),
    'format',
    `the format to write: ${CHOICES} (default: the extension of --out)`,
  ),
  as: flag(
    z.enum(VIEW_NAMES, 'expected rules, grid or graph').optional(),
    'view',
    "another view of the result. With tex or csv, rules is the policy's strategy as a table, and grid is a sweep as a table of policies by parameter. With dot, graph draws a strategy's states in place of its tree",
  ),
  out: flag(
    nameOption.optional(),
    'file',
    'the file to write, or the folder of a Lean project (default: standard output)',
  ),
  entry: flag(
    wholeNumber(1).optional(),
    'number',
    "export only this result of a sweep, counted from 1 as in the sweep's CSV",
  ),
  turns: flag(
    wholeNumber(1, LIMITS.sequenceLength).optional(),
    'count',
    "how many times a witness's cycle is played (default: 2, but up to 20 on a page and 100 in a trace)",
  ),
  from: flag(wholeNumber(1).optional(), 'step', 'the first step that the SVG of a long witness draws (default: 1)'),
  seed: flag(seedOption, 'number', 'the seed that picks which run of a randomized policy is shown (default: 1)'),
  kernel: kernelOption,
  ...savedCodeOptions,
  evidenceFor: evidenceForSchema,
  claims: flag(
    z.union([nameOption.transform(splitNames), z.array(nameOption)]).optional(),
    'files',
    'the files of your claims, separated by commas, if a report of verify is about any',
  ),
});

/** One line for the export. */
export interface ExportLine extends Omit<Exported, 'text'> {
  /** The path of the file that was read. */
  readonly file: string;
  /** The format. */
  readonly to: ExportFormat;
  /** The path that was written, with `--out`. */
  readonly out?: string;
  /** The whole export, without `--out`. */
  readonly text?: string;
}

export const exportJob = defineJob({
  options,
  async *run(given, session): AsyncGenerator<ExportLine> {
    const { file, params, as, claims, out, entry, turns, from, seed, policy, versus, problem, evidenceFor } = given;
    const to = formatOf(given);
    if (out !== undefined) {
      if (await isSameFile(file, out)) throw new InputError(`--out would overwrite ${file}, which is being exported`);
      await requireWritable(out);
    }
    const input = { file, params, to, as, claims, entry, turns, from, seed, policy, versus, problem, evidenceFor };
    const { text, ...about } = await session.run(exportFile, input, { label: file });
    if (out !== undefined) await writeAtomically(out, text);
    // A trace states no ratio, and another tool would read a label in it as a request.
    if (to === 'trace') for (const note of assumptionNotes(about.assumes)) session.warn(note);
    if (about.unchecked !== undefined) session.warn(`${file} is unchecked, since ${about.unchecked}`);
    yield { file, to, ...about, ...(out === undefined ? { text } : { out }) };
  },
});

/** Refuses the options that are for another format. */
function formatOf(given: z.output<typeof options>): ExportFormat {
  const { params, as, out, turns, from } = given;
  const to = given.to ?? EXPORT_FORMATS.find((format) => `.${format}` === extname(out ?? '').toLowerCase());
  if (Object.keys(params).length > 0 && to !== 'trace')
    throw new InputError('parameters can be given only with --to trace');
  if (to === undefined || to === 'lean') throw new InputError(`give the format: --to ${CHOICES}`);
  if (given.kernel) throw new InputError('--kernel can be used only with --to lean');
  if (from !== undefined && to !== 'svg') throw new InputError('--from can be used only with --to svg');
  if (turns !== undefined && to === 'dot')
    throw new InputError('--turns applies only to a witness, so it cannot be used with --to dot');
  if (as !== undefined && !EXPORT_VIEWS[as].some((format) => format === to)) {
    throw new InputError(`--as ${as} can be used only with --to ${EXPORT_VIEWS[as].join(' or ')}`);
  }
  if (as !== undefined && turns !== undefined)
    throw new InputError(`--turns applies only to a witness, so it cannot be used with --as ${as}`);
  return to;
}

const view: View<ExportLine> = {
  each: ({ text, out = '' }) => text?.replace(/\n$/, '') ?? `saved ${printable(out)}`,
  exit: () => Exit.done,
};

export const command: Command = {
  description: 'turn a saved result into a page, a figure, a table, a trace or a Lean proof',
  examples: [
    'export lru.json --out lru.svg',
    'export lru.json --out lru.html',
    'export sweep.json --to tex --entry 2',
    'export sweep.json --to tex --as grid',
    'export mine.json --to csv --policy ./mine.ts',
    'export lru.json --to trace --turns 1000',
    'export attack.json --to trace k=100000 --out attack.txt',
    'export game.json --to dot | dot -Tpdf > game.pdf',
    'export game.json --to tex --as rules',
    'export evidence --out report.html',
    'export clock.json --to lean --out proof',
  ],
  arguments: {
    '[file]': 'a file saved with --out, or the folder of verify --out',
    '[name=value...]':
      'with --to trace: the parameters at which to write out a witness that has a formula, such as k=100000',
  },
  flags: jobFlags(options.shape),
  start(words, flags, terminal) {
    // The first word is the file even if its name has an equals sign.
    const { names, params } = splitArguments(words.slice(1));
    const file = onlyName([...words.slice(0, 1), ...names], 'a file that was saved with --out');
    if (flags.to === 'lean' && words.length === 1)
      return terminal.present(leanJob, { ...leanFlags(flags), file }, leanView);
    return terminal.present(exportJob, { ...flags, file, params }, view);
  },
};

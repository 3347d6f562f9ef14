import { z } from 'zod';
import { allAssumed, assuming, assumptionNotes } from '../../common/assumptions.js';
import type { OtherThread } from '../../common/large-work.js';
import { witnessText } from '../../common/notation/lasso-formula.js';
import { formatParams, withRivalParams } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import { ratioName } from '../../common/ratio-kind.js';
import type { Entry } from '../../io/saved/entry.js';
import { markovEntrySchema } from '../../io/saved/markov-entry.js';
import { DamagedFile, readSaved } from '../../io/saved/saved-file.js';
import { savedRatioKind } from '../../io/saved/saved-ratio-kind.js';
import { formatTable } from '../../io/text/table.js';
import { InputError, LimitReached, Rejection } from '../../kernel/errors.js';
import { loadSupplied, MissingCode, namedCodeSchema, suppliedFor } from '../../registry/saved-statement.js';
import { defineJob, defineTask, inOrder, type TaskContext } from '../../runtime/job.js';
import { commonOptions, toggle } from '../../runtime/options.js';
import { type Accepted, checkEntry } from '../../settle/saved-entry.js';
import { type Command, Exit, jobFlags, type View } from '../command.js';
import { kernelOption, nameOption, savedCodeOptions } from '../options.js';
import { lowerText, numberText, upperText } from '../text.js';
import type { CheckedEntry, CheckLine } from './line.js';
import type { FileHeads } from './thread-service.js';

export const checkJob = defineJob({
  options: commonOptions.extend({
    /** Files saved with `out`. */
    files: z.union(
      [nameOption.transform((file) => [file]), z.array(nameOption).min(1)],
      'expected one file or a list of files',
    ),
    lean: toggle('also export each result as a Lean 4 project, and have Lean check it'),
    kernel: kernelOption,
    ...savedCodeOptions,
  }),
  async *run(options, session): AsyncGenerator<CheckLine> {
    const { files, lean, kernel, policy, versus, problem } = options;
    if (kernel && !lean) throw new InputError('--kernel can be used only with --lean');
    const threads = Math.max(1, Math.floor(session.workers / files.length));
    const lines = inOrder(files, (file) =>
      session.run(checkFile, { file, policy, versus, problem }, { label: file, threads }),
    );
    yield* lean ? (await import('./lean.js')).checkedByLean(lines, options, session) : lines;
  },
});

export const checkFile = defineTask({
  name: 'commands/check/command#checkFile',
  input: namedCodeSchema.extend({ file: z.string() }),
  async run({ file, ...named }, { budget, report, startThreads }): Promise<CheckLine> {
    const supplied = await loadSupplied(named);
    const saved = await readSaved(file).catch((thrown) =>
      thrown instanceof DamagedFile ? thrown : Promise.reject(thrown),
    );
    if (saved instanceof DamagedFile) return { file, params: {}, valid: false, reason: saved.message, entries: [] };

    const entries: CheckedEntry[] = [];
    const found = (): Pick<CheckLine, 'entries' | 'assumes'> => ({
      entries,
      assumes: allAssumed(entries),
    });
    const threadsFor = threadsByEntry(saved, named, startThreads);
    for (const [index, entry] of saved.entries()) {
      report({ stage: 'checking', done: entries.length / saved.length });
      try {
        const accepted = await checkEntry(entry, suppliedFor(entry, saved, supplied), budget, () => threadsFor(index));
        entries.push(summaryOf(entry, accepted));
      } catch (thrown) {
        const failed = { file, params: entry.params, valid: false, ...found() };
        if (thrown instanceof MissingCode) throw new InputError(`cannot check ${file}: ${thrown.message}`);
        if (thrown instanceof LimitReached) return { ...failed, reason: thrown.message, stopped: thrown.message };
        if (!(thrown instanceof Rejection || thrown instanceof InputError)) throw thrown;
        const place = saved.length === 1 ? '' : `at ${formatParams(entry.params)}: `;
        return { ...failed, reason: place + thrown.message };
      }
    }
    return { file, params: saved[0].params, valid: true, ...found() };
  },
});

/** The threads start when the first large potential needs them. Each call tells them which entry it is about. */
function threadsByEntry(
  saved: readonly Entry[],
  named: FileHeads['named'],
  startThreads: TaskContext['startThreads'],
): (entry: number) => OtherThread[] {
  let threads: OtherThread[] | undefined;
  return (entry) => {
    const heads = saved.map(({ potential: _, ...head }) => head);
    threads ??= startThreads?.('commands/check/thread-service#serve', { named, heads } satisfies FileHeads) ?? [];
    return threads.map((thread) => ({ call: (method, ...given) => thread.call(method, entry, ...given) }));
  };
}

function summaryOf(entry: Entry, { params, versusParams, quantity, assumes }: Accepted): CheckedEntry {
  const { kind, problem, policy, lower, upper, additive, observed, randomized, witness, versus } = entry;
  return {
    kind: kind as CheckedEntry['kind'],
    problem,
    policy,
    versus: (versus as { policy: string } | undefined)?.policy,
    params,
    versusParams,
    lower,
    upper,
    additive: kind === 'witness' ? undefined : additive,
    ...savedRatioKind(entry, quantity),
    observed,
    randomized,
    formula: entry.formula,
    rate: kind === 'markov' ? markovEntrySchema.parse(entry).rate : undefined,
    finite: (kind === 'witness' && witness?.cycle.length === 0) || undefined,
    assumes,
  };
}

const checkView: View<CheckLine> = {
  each({ file, valid, reason, stopped, entries, assumes, lean, native }) {
    if (!valid) return printable(`${file}: ${stopped === undefined ? 'invalid' : 'not checked'}: ${reason}`);
    const rows = entries.map((entry) => [
      subjectText(entry),
      formatParams(withRivalParams(entry.params, entry.versusParams)),
      assuming(showsText(entry), entry.assumes),
      ...(entry.formula ? [`on ${witnessText(entry)}`] : []),
    ]);
    const notes = assumptionNotes(assumes).map((note) => `  ${printable(note)}`);
    if (lean) notes.push(`  Lean accepts it${native ? ', with native_decide, which also trusts its compiler' : ''}.`);
    return [printable(assuming(`${file}: valid`, assumes)), formatTable(rows, '  '), ...notes].join('\n');
  },
  exit({ valid, stopped }) {
    if (valid) return Exit.done;
    return stopped === undefined ? Exit.refuted : Exit.limit;
  },
};

function subjectText({ problem, policy, versus, randomized }: CheckedEntry): string {
  if (policy === undefined) return `best ${randomized ? 'randomized ' : ''}policy for ${problem}`;
  return versus === undefined ? policy : `${policy} versus ${versus}`;
}

function showsText(entry: CheckedEntry): string {
  const { lower, upper, additive, observed, finite, robust } = entry;
  if (entry.kind === 'markov') return rateText(entry);
  if (lower === undefined) return 'legal requests; no ratio is claimed';
  if (finite) return `ratio ${numberText(lower)} on one finite sequence`;
  if (observed) return `growth of ${numberText(lower)} observed, not proved`;
  const constant = additive === undefined ? '' : `, additive constant ${numberText(additive)}`;
  if (robust === undefined) return `${ratioName(entry)} ${boundsText(lower, upper)}${constant}`;
  if (lower === 'inf') return `no policy has strict robustness ${numberText(robust)}${constant}`;
  return `${ratioName(entry)} ${boundsText(lower, upper)} at robustness ${numberText(robust)}${constant}`;
}

function rateText({ rate }: CheckedEntry): string {
  if (rate === undefined) return 'a legal chain; no exact rate is claimed';
  return `${boundsText(rate.lower, rate.upper)} per request, by solving the chain again`;
}

function boundsText(lower: string, upper: string | undefined): string {
  if (lower === upper) return numberText(lower);
  if (upper === undefined) return `at least ${lowerText(lower)}`;
  return `${lower === '0' ? 'at most' : `from ${lowerText(lower)} to`} ${upperText(upper)}`;
}

export const command: Command = {
  description: 'check saved certificates and witnesses again, without repeating the search',
  examples: ['check clock.json', 'check mine.json --policy ./mine.ts', 'check clock.json --lean'],
  arguments: { '[files...]': 'files saved with --out' },
  flags: jobFlags(checkJob.options.shape),
  start(files, flags, terminal) {
    if (files.length === 0) throw new InputError('name a file that was saved with --out');
    return terminal.present(checkJob, { ...flags, files }, checkView);
  },
};

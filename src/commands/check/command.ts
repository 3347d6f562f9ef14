import { z } from 'zod';
import { formatParams } from '../../common/params.js';
import type { Entry } from '../../io/saved/entry.js';
import { DamagedFile, readSaved } from '../../io/saved/saved-file.js';
import { InputError, LimitReached, Rejection } from '../../kernel/errors.js';
import { loadSupplied, MissingCode, namedCodeSchema } from '../../registry/saved-statement.js';
import { defineJob, defineTask, inOrder } from '../../runtime/job.js';
import { commonOptions } from '../../runtime/options.js';
import { checkEntry } from '../../settle/saved-entry.js';
import type { Command } from '../command.js';
import { jobFlags } from '../command.js';
import { nameOption, savedCodeOptions } from '../options.js';
import type { CheckedEntry, CheckLine } from './text.js';
import { checkView } from './text.js';

export const checkJob = defineJob({
  options: commonOptions.extend({
    /** Files saved with `out`. */
    files: z.union(
      [nameOption.transform((file) => [file]), z.array(nameOption).min(1)],
      'expected one file or a list of files',
    ),
    ...savedCodeOptions,
  }),
  run: ({ files, policy, versus, problem }, session): AsyncGenerator<CheckLine> =>
    inOrder(files, (file) => session.run(checkFile, { file, policy, versus, problem }, { label: file })),
});

export const checkFile = defineTask({
  name: 'commands/check/command#checkFile',
  input: namedCodeSchema.extend({ file: z.string() }),
  async run({ file, ...named }, { budget, report }): Promise<CheckLine> {
    const supplied = await loadSupplied(named);
    const saved = await readSaved(file).catch((thrown) =>
      thrown instanceof DamagedFile ? thrown : Promise.reject(thrown),
    );
    if (saved instanceof DamagedFile) return { file, params: {}, valid: false, reason: saved.message, entries: [] };

    const entries: CheckedEntry[] = [];
    for (const entry of saved) {
      report({ stage: 'checking', done: entries.length / saved.length });
      try {
        await checkEntry(entry, supplied, budget);
      } catch (thrown) {
        const failed = { file, params: entry.params, valid: false, entries };
        if (thrown instanceof MissingCode) throw new InputError(`cannot check ${file}: ${thrown.message}`);
        if (thrown instanceof LimitReached) return { ...failed, reason: thrown.message, stopped: thrown.message };
        if (!(thrown instanceof Rejection || thrown instanceof InputError)) throw thrown;
        const place = saved.length === 1 ? '' : `at ${formatParams(entry.params)}: `;
        return { ...failed, reason: place + thrown.message };
      }
      entries.push(summaryOf(entry));
    }
    return { file, params: saved[0].params, valid: true, entries };
  },
});

function summaryOf(entry: Entry): CheckedEntry {
  const { kind, problem, policy, params, lower, upper, additive, observed, witness, versus } = entry;
  return {
    kind,
    problem,
    policy,
    versus: (versus as { policy: string } | undefined)?.policy,
    params,
    lower,
    upper,
    additive: kind === 'ratio' ? additive : undefined,
    observed,
    finite: (kind === 'witness' && witness?.cycle.length === 0) || undefined,
  };
}

export const command: Command = {
  description: 're-check saved certificates and witnesses',
  examples: ['check clock.json', 'check mine.json --policy ./mine.ts'],
  arguments: { '[files...]': 'files saved with --out' },
  flags: jobFlags(checkJob.options.shape),
  start(files, flags, terminal) {
    if (files.length === 0) throw new InputError('name a file that was saved with --out');
    return terminal.present(checkJob, { ...flags, files }, checkView);
  },
};

import { z } from 'zod';
import { Rejection } from '../../check/rejection.js';
import type { Entry } from '../../io/saved/entry.js';
import { DamagedFile, readSaved } from '../../io/saved/saved-file.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import { formatParams, type Params } from '../../kernel/params.js';
import { defineTask } from '../../runtime/task.js';
import { checkEntry } from '../saved/check-entry.js';
import { loadSupplied, MissingCode, namedCodeSchema } from '../saved/saved-code.js';

/** What one entry of a file was found to show. */
export type CheckedEntry = Pick<
  Entry,
  'kind' | 'problem' | 'policy' | 'params' | 'lower' | 'upper' | 'additive' | 'observed'
> & {
  readonly versus?: string;
  /** Set for a witness that is one finite sequence. */
  readonly finite?: boolean;
};

export interface CheckLine {
  readonly file: string;
  /** Those of the entry at fault, or else of the first. */
  readonly params: Params;
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly reason?: string;
  /** The entries that were accepted. */
  readonly entries: readonly CheckedEntry[];
  /** Present if a limit came first, so that the file is neither accepted nor rejected. */
  readonly stopped?: string;
}

export default defineTask({
  name: 'check',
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

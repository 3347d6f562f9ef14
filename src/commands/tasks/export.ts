import { z } from 'zod';
import { FlawedStrategy } from '../../check/game/unfold.js';
import { Rejection } from '../../check/rejection.js';
import { EXPORT_FORMATS } from '../../io/export/formats.js';
import { sweepOf } from '../../io/export/sweep/sweep.js';
import { sweepSvg } from '../../io/export/sweep/sweep-svg.js';
import { sweepCsv, sweepTex } from '../../io/export/sweep/sweep-tables.js';
import type { Entry } from '../../io/saved/entry.js';
import { readSaved } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Params } from '../../kernel/params.js';
import { defineTask } from '../../runtime/task.js';
import { exportStrategy, exportTimeline, exportTrace } from '../saved/export-entry.js';
import { loadSupplied, namedCodeSchema } from '../saved/saved-code.js';

const count = z.int().min(1).optional();
const input = namedCodeSchema.extend({
  file: z.string(),
  to: z.enum(EXPORT_FORMATS),
  entry: count,
  turns: count,
  from: count,
  seed: z.int(),
});

type Input = z.infer<typeof input>;

export default defineTask({
  name: 'export',
  input,
  async run(given, { budget }): Promise<{ params: Params; text: string }> {
    const { file, entry } = given;
    const saved = await readSaved(file);
    const entries = entry === undefined ? saved : saved.slice(entry - 1, entry);
    if (entries.length === 0)
      throw new InputError(`there is no entry ${entry}: the last in ${file} is ${saved.length}`);
    try {
      return { params: entries.length === 1 ? entries[0].params : {}, text: await textOf(entries, given, budget) };
    } catch (thrown) {
      if (!(thrown instanceof InputError || thrown instanceof Rejection || thrown instanceof FlawedStrategy))
        throw thrown;
      throw new InputError(`cannot export ${file}: ${thrown.message}`);
    }
  },
});

async function textOf(entries: readonly Entry[], given: Input, budget: Budget): Promise<string> {
  const { to, turns, from } = given;
  const [entry] = entries;
  if (entries.length > 1 && (to === 'dot' || to === 'trace' || turns !== undefined || from !== undefined)) {
    throw new InputError(`it holds ${entries.length} results. Pick one with --entry N; --to csv lists them`);
  }
  if (to === 'trace') return exportTrace(entry, turns);
  if (to === 'dot') return exportStrategy(entry, await loadSupplied(given), budget);
  if (entries.length > 1 || (entry.witness === undefined && to !== 'svg')) {
    return { svg: sweepSvg, tex: sweepTex, csv: sweepCsv }[to](sweepOf(entries));
  }
  return exportTimeline(entry, to, given, await loadSupplied(given), budget);
}

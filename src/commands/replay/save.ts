import { z } from 'zod';
import { checkWitness } from '../../check/checked.js';
import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { formatRatio } from '../../kernel/ratio.js';
import { defineTask } from '../../runtime/job.js';
import { type Opened, openSource, sourceSchema } from './replay-source.js';

/** Saves what the app replays, as `--out` would. */
export default defineTask({
  name: 'commands/replay/save',
  input: z.intersection(sourceSchema, z.object({ out: z.string().min(1) })),
  async run(source, { budget }): Promise<null> {
    const opened = await openSource(source);
    await writeSaved(source.out, ['file' in source ? opened.entry : measured(opened, budget)]);
    return null;
  },
});

function measured({ entry, statement }: Opened, budget: Budget): Entry {
  if (statement === undefined || entry.witness === undefined) throw new InputError('there is no witness to save');
  const { ratio, exact } = checkWitness(statement, entry.witness, budget).measure;
  return { ...entry, lower: formatRatio(ratio), observed: exact ? undefined : true };
}

import { z } from 'zod';
import { measureWitness } from '../../check/measure-witness.js';
import type { Entry } from '../../io/saved/entry.js';
import { writeSaved } from '../../io/saved/saved-file.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { formatRatio } from '../../kernel/ratio.js';
import { defineTask } from '../../runtime/task.js';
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

function measured({ entry, subject }: Opened, budget: Budget): Entry {
  if (subject === undefined || entry.witness === undefined) throw new InputError('there is no witness to save');
  const { ratio, exact } = measureWitness(subject, undefined, entry.witness, budget);
  return { ...entry, lower: formatRatio(ratio), observed: exact ? undefined : true };
}

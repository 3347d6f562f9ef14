import { requireOnline } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import { defineTask } from '../../runtime/job.js';
import { freshWord, readTypedPlay, typedPlaySchema } from './typed-play.js';
import { worstContinuation } from './worst-continuation.js';

const SECONDS = 5;

export interface Hint {
  /** What to type next. */
  readonly words: readonly string[];
  /** Of the whole sequence, once they are all typed. */
  readonly ratio: string;
}

export default defineTask({
  name: 'commands/play/hint',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<Hint> {
    const { subject, sequence, names } = await readTypedPlay(input);
    const { plan, ratio } = worstContinuation(requireOnline(subject, 'give hints'), sequence, budget.part(SECONDS));
    const words = plan.map((request) => {
      if (subject.model.freeNames) names[request] ??= freshWord(names);
      return names[request] ?? String(request);
    });
    return { words, ratio: formatRatio(ratio) };
  },
});

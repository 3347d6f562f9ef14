import { formatRatio } from '../../core/ratio.js';
import { requireOnline } from '../../core/subject.js';
import { freshWord } from '../app/fresh-word.js';
import { worstContinuation } from '../app/hint.js';
import { readTypedPlay, typedPlaySchema } from '../app/typed-play.js';
import { defineTask } from '../task.js';

const SECONDS = 5;

export interface Hint {
  /** What to type next. */
  readonly words: readonly string[];
  /** Of the whole sequence, once they are all typed. */
  readonly ratio: string;
}

export default defineTask({
  name: 'play-hint',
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

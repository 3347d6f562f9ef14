import { type Story, storyOf } from '../../common/steps/story.js';
import { type SequenceCosts, sequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Params } from '../../kernel/model.js';
import { problemNames } from '../../registry/problems.js';
import { defineTask } from '../../runtime/job.js';
import { readTypedPlay, typedPlaySchema } from './typed-play.js';

/** After half of this, a randomized policy's expected cost is sampled. */
const SECONDS_FOR_COSTS = 4;
const SEED = 1;

export interface Played {
  readonly story: Story;
  /** If the sequence ended here. */
  readonly costs: SequenceCosts;
  /** The parameters that the user gave, as values. */
  readonly point: Params;
  /** For the game of the same setting. The name is absent for a user's problem. */
  readonly problem: { readonly name?: string; readonly params: Params };
  /** What may be typed, in words. */
  readonly requests: string;
}

export default defineTask({
  name: 'commands/play/play',
  input: typedPlaySchema,
  async run(input, { budget }): Promise<Played> {
    const { subject, point, sequence, names } = await readTypedPlay(input);
    const { model, problem } = subject;
    const story = storyOf(subject, { prefix: sequence, cycle: [] }, budget, { names, seed: SEED });
    const costs = sequenceCosts(
      subject,
      sequence,
      model.optimum(sequence, budget),
      SEED,
      budget.part(SECONDS_FOR_COSTS),
    );
    const { size } = model.symmetry;
    const numbers = size === Infinity ? 'numbers from 0' : `numbers from 0 to ${size - 1}`;
    return {
      story,
      costs,
      point,
      problem: { name: problemNames.find((name) => name === problem.name), params: model.params },
      requests: model.freeNames ? 'any names, such as a b c' : (model.requestNames?.join(' ') ?? numbers),
    };
  },
});

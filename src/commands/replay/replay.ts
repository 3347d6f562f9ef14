import { z } from 'zod';
import { checkWitness } from '../../check/checked.js';
import { measureText } from '../../common/numbers.js';
import { type Story, storyOf } from '../../common/steps/story.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Entry } from '../../io/saved/entry.js';
import { defineTask } from '../../runtime/job.js';
import { openSource, sourceSchema, TURNS } from './replay-source.js';

const SECONDS_TO_MEASURE = 5;

/** For one turn of a cycle, or for the whole of a finite sequence. Expected, if the policy is randomized. */
export type Measured = Readonly<Record<'online' | 'offline' | 'ratio', string>> & { readonly exact: boolean };

/** One result, ready to be stepped through. */
export interface ReplayedEntry extends Pick<Entry, 'kind' | 'problem' | 'policy' | 'params' | 'lower' | 'upper'> {
  /** How many results its file has. */
  readonly entries: number;
  /** Absent if it has no witness. */
  readonly story?: Story;
  /** Measured afresh. Absent if that takes long. */
  readonly measured?: Measured;
  readonly hasPotential: boolean;
  /** Whether it holds an adversary's strategy, which the user can play against. */
  readonly hasAttack: boolean;
}

export default defineTask({
  name: 'commands/replay/replay',
  input: z.intersection(sourceSchema, z.object({ seed: z.int() })),
  async run(source, { budget }): Promise<ReplayedEntry> {
    const { entry, entries, statement } = await openSource(source);
    const { kind, problem, policy, params, lower, upper, witness, names } = entry;
    const hasAttack = entry.attack !== undefined && entry.adversary === undefined;
    const summary = {
      kind,
      problem,
      policy,
      params,
      lower,
      upper,
      entries,
      hasPotential: !!entry.potential,
      hasAttack,
    };
    if (statement === undefined || witness === undefined) return summary;
    const { subject, versus } = statement;
    const story = storyOf(subject, witness, budget, { versus, names, turns: TURNS, seed: source.seed });
    const measure = unlessLimit(() => checkWitness(statement, witness, budget.part(SECONDS_TO_MEASURE)).measure);
    return { ...summary, story, measured: measure && { ...measureText(measure, subject.model), exact: measure.exact } };
  },
});

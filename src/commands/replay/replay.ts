import { z } from 'zod';
import { measureWitness } from '../../check/measure-witness.js';
import { type Story, storyOf } from '../../common/steps/story.js';
import { formatCost } from '../../engines/run/sequence-costs.js';
import type { Entry } from '../../io/saved/entry.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Subject } from '../../kernel/subject.js';
import { defineTask } from '../../runtime/task.js';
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
    const { entry, entries, subject, versus } = await openSource(source);
    const { kind, problem, policy, params, lower, upper, witness, names } = entry;
    const hasAttack = entry.attack !== undefined && entry.adversary === undefined;
    const reel = { kind, problem, policy, params, lower, upper, entries, hasPotential: !!entry.potential, hasAttack };
    if (subject === undefined || witness === undefined) return reel;
    const story = storyOf(subject, witness, budget, { versus, names, turns: TURNS, seed: source.seed });
    return { ...reel, story, measured: measured(subject, versus, witness, budget.part(SECONDS_TO_MEASURE)) };
  },
});

function measured(subject: Subject, versus: Subject | undefined, witness: Lasso, budget: Budget): Measured | undefined {
  try {
    const { online, offline, ratio, exact } = measureWitness(subject, versus, witness, budget);
    const { model } = subject;
    return { online: formatCost(online, model), offline: formatCost(offline, model), ratio: formatRatio(ratio), exact };
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}

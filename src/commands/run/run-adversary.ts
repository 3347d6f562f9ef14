import { z } from 'zod';
import { expandSweep } from '../../common/notation/sweep.js';
import type { Adversary } from '../../engines/adversary/definition.js';
import { type AdversaryKind, kindOf, settingOf } from '../../engines/adversary/setting.js';
import type { SequenceCosts } from '../../engines/run/sequence-costs.js';
import { requireWritable } from '../../io/write-atomically.js';
import { InputError } from '../../kernel/errors.js';
import { LIMITS } from '../../kernel/limits.js';
import { formatParams, type Params, pickParams } from '../../kernel/params.js';
import { findAdversary } from '../../registry/adversaries.js';
import { defineJob } from '../../runtime/job.js';
import { wholeNumber } from '../../runtime/options.js';
import { readClaimed } from '../../settle/claimed.js';
import { type Point, splitPolicies, sweepPoints } from '../sweep-points.js';
import attackTask from '../tasks/attack.js';
import { runAttacks, runJob } from './run.js';
import type { RunLine } from './run-line.js';

const options = runJob.options.omit({ seq: true, cycle: true, suffix: true, witness: true }).extend({
  /** A built-in's name, or the path of a user's file. */
  adversary: z.string().min(1),
  /** How many requests to play. A lasso's limit does not depend on it. */
  length: wholeNumber(1, LIMITS.sequenceLength).optional(),
});

export type RunAdversaryOptions = z.input<typeof options>;

export interface AdversaryLine extends RunLine {
  readonly adversary: string;
  readonly kind: AdversaryKind;
  /** Present if the requests were drawn at random. */
  readonly seed?: number;
  /** Set if an adaptive strategy was shown only the likeliest state of a randomized policy, and never its coin. */
  readonly guessed?: true;
  /** The costs of ever longer beginnings of the attack. */
  readonly convergence: readonly SequenceCosts[];
}

interface Match {
  readonly point: Point;
  /** The adversary's own parameters. */
  readonly own: Params;
}

export const runAdversaryJob = defineJob({
  options,
  async *run(given, session): AsyncGenerator<AdversaryLine> {
    const { policy, seed, length } = given;
    if (policy === undefined) throw new InputError('name a policy, such as paging/lru');
    if (given.additive !== undefined && given.bound === undefined) throw new InputError('--additive needs --bound');
    const adversary = await findAdversary(given.adversary);
    const kind = kindOf(adversary);
    const matches = await matchesOf(splitPolicies(policy), adversary, given.params);
    for (const { point } of matches) readClaimed(given, point.subject.params);
    if (given.out !== undefined) await requireWritable(given.out);

    const attacks = await Promise.all(
      matches.map(async ({ point, own }) => {
        const input = { spec: point.spec, adversary: given.adversary, own, seed, length };
        const label = `${point.label} ${formatParams(own)}`.trimEnd();
        return { point, own, ...(await session.run(attackTask, input, { label })) };
      }),
    );
    let index = 0;
    for await (const line of runAttacks(attacks, given, session)) {
      const { own, guessed, convergence } = attacks[index++];
      yield {
        ...line,
        params: { ...line.params, ...own },
        adversary: adversary.name,
        kind,
        seed: kind === 'random' ? seed : undefined,
        guessed: guessed || undefined,
        convergence,
      };
    }
  },
});

/** Every policy at every point, with the adversary's own parameters varying fastest. All are checked. */
async function matchesOf(policies: readonly string[], adversary: Adversary, given: Params): Promise<Match[]> {
  const shape = adversary.params ?? {};
  const others = Object.fromEntries(Object.entries(given).filter(([name]) => !Object.hasOwn(shape, name)));
  return (await sweepPoints(policies, others)).flatMap((point) => {
    const { problem, model } = point.subject;
    const sweep = expandSweep({ ...problem.params.shape, ...shape }, { ...model.params, ...pickParams(given, shape) });
    return sweep.map((params) => ({ point, own: pickParams(settingOf(adversary, problem, model, params), shape) }));
  });
}

import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import { formatParams, type Params, pickParams } from '../../kernel/params.js';
import { rivalParams } from '../../kernel/rivals.js';
import { requireOnline, type SubjectSpec } from '../../kernel/subject.js';
import { findPolicy } from '../../registry/policies.js';
import { defineJob, inOrder } from '../../runtime/job.js';
import { boundOption, commonOptions, paramsOption, policyOption } from '../../runtime/options.js';
import { readClaimed } from '../../settle/claimed.js';
import { expandParams, type Point, splitPolicies, sweepPoints } from '../sweep-points.js';
import ratioTask from '../tasks/ratio.js';
import type { RatioLine } from './ratio-line.js';

export type { RatioLine } from './ratio-line.js';

const PURPOSE = 'have its ratio solved';

const options = commonOptions.extend({
  /** One policy, or several parted by commas. */
  policy: policyOption,
  params: paramsOption,
  /** A second policy in place of the optimum, with the optimum's resources. */
  versus: policyOption.optional(),
  bound: boundOption,
  atLeast: boundOption,
  /** Makes `bound` strict, with this additive constant. */
  additive: boundOption,
  /** Adds the potential to each line, in words. */
  potential: z.boolean().default(false),
  /** Saves the certificates. */
  out: z.string().min(1).optional(),
});

export type RatioOptions = z.input<typeof options>;

interface Contest extends Point {
  readonly versus?: SubjectSpec;
}

export const ratioJob = defineJob({
  options,
  async *run({ policy, params, versus, bound, atLeast, additive, potential, out }, session): AsyncGenerator<RatioLine> {
    if (additive !== undefined && bound === undefined) throw new InputError('--additive needs --bound');
    const policies = splitPolicies(policy);
    const contests: Contest[] = await (versus
      ? contestsAgainst(policies, versus, params)
      : sweepPoints(policies, params));
    const claimed = { bound, atLeast, additive };
    for (const { subject } of contests) readClaimed(claimed, requireOnline(subject, PURPOSE).params);
    if (out !== undefined) await (await import('../../io/write-atomically.js')).requireWritable(out);

    const save = out !== undefined;
    const results = inOrder(contests, (contest) =>
      session.run(
        ratioTask,
        { spec: contest.spec, versus: contest.versus, claimed, potential, save },
        { label: contest.label },
      ),
    );
    const entries: Entry[] = [];
    try {
      for await (const { line, entry } of results) {
        if (entry !== undefined) entries.push(entry);
        yield line;
      }
    } finally {
      // What was proved before an error or an interrupt is kept.
      if (save && entries.length > 0) await (await import('../../io/saved/saved-file.js')).writeSaved(out, entries);
    }
  },
});

/** Either policy may have parameters of its own, and one sweep covers them all. */
async function contestsAgainst(policies: readonly string[], versus: string, given: Params): Promise<Contest[]> {
  const rival = await findPolicy(versus);
  const contests: Contest[] = [];
  for (const policy of policies) {
    const own = await findPolicy(policy);
    if (own.problem.name !== rival.problem.name) {
      throw new InputError(`${own.name} and ${rival.name} are policies for different problems`);
    }
    for (const point of await expandParams({ ...rival.shape, ...own.shape }, given)) {
      const params = pickParams(point, own.shape);
      const subject = own.subject(params);
      const second = { policy: versus, params: rivalParams(subject, pickParams(point, rival.shape)) };
      requireOnline(rival.subject(second.params), PURPOSE);
      contests.push({ spec: { policy, params }, subject, versus: second, label: `${own.name} ${formatParams(point)}` });
    }
  }
  return contests;
}

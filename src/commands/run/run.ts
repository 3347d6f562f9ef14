import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { InputError } from '../../kernel/errors.js';
import { defineJob, inOrder, type Session } from '../../runtime/job.js';
import { boundOption, commonOptions, paramsOption, policyOption, wholeNumber } from '../../runtime/options.js';
import { readClaimed } from '../../settle/claimed.js';
import { splitPolicies } from '../sweep-points.js';
import capacityTask from '../tasks/capacity.js';
import runTask from '../tasks/run.js';
import { type Attack, savedAttacks, writtenAttacks } from './attacks.js';
import type { RunLine } from './run-line.js';

const BUILT_IN_NAMES = /^[\w/,-]+$/;
const SHORT_LITERAL_SEQUENCE = /^[^^]{1,300}$/;

const requestsOption = z
  .union([
    z.string(),
    z.array(z.union([z.number(), z.string().regex(/^[^\s,()^]+$/)])).transform((words) => words.join(' ')),
  ])
  .optional();

const options = commonOptions.extend({
  /** One policy, or several parted by commas. A saved witness can name its own. */
  policy: policyOption.optional(),
  params: paramsOption,
  /** The requests, in power notation or as a list. With `cycle`, the prefix. */
  seq: requestsOption,
  cycle: requestsOption,
  suffix: requestsOption,
  /** A file saved with `out`. */
  witness: z.string().optional(),
  steps: z.boolean().default(false),
  bound: boundOption,
  atLeast: boundOption,
  /** Makes `bound` strict, with this additive constant. */
  additive: boundOption,
  /** For a randomized policy's steps and samples. */
  seed: wholeNumber(0, 2 ** 31 - 1).default(1),
  out: z.string().optional(),
});

export type RunOptions = z.input<typeof options>;
type Checked = z.output<typeof options>;

export const runJob = defineJob({
  options,
  isLight: ({ policy = '', seq = '', cycle }) =>
    BUILT_IN_NAMES.test(policy) && cycle === undefined && SHORT_LITERAL_SEQUENCE.test(seq),
  async *run(given, session): AsyncGenerator<RunLine> {
    yield* runAttacks(await attacksOf(given), given, session);
  },
});

/** Runs and judges each attack, and saves them all if asked. */
export async function* runAttacks(
  attacks: readonly Attack[],
  given: Checked,
  session: Session,
): AsyncGenerator<RunLine> {
  for (const { point } of attacks) readClaimed(given, point.subject.params);
  if (given.out !== undefined) await (await import('../../io/write-atomically.js')).requireWritable(given.out);

  const entries: Entry[] = [];
  for await (const { attack, line } of inOrder(attacks, (attack) => runOne(attack, given, session))) {
    entries.push(entryOf(attack, line, given));
    yield line;
  }
  if (given.out !== undefined) await (await import('../../io/saved/saved-file.js')).writeSaved(given.out, entries);
}

function attacksOf(given: Checked): Promise<Attack[]> {
  const policies = given.policy === undefined ? [] : splitPolicies(given.policy);
  const isWritten = given.seq !== undefined || given.cycle !== undefined;
  if (given.additive !== undefined && given.bound === undefined) throw new InputError('--additive needs --bound');
  if (given.suffix !== undefined && given.cycle === undefined) throw new InputError('--suffix needs --cycle');
  if (given.witness !== undefined) {
    if (isWritten) throw new InputError('give either --witness or --seq and --cycle, not both');
    return savedAttacks(policies, given.params, given.witness);
  }
  if (policies.length === 0) throw new InputError('name a policy, such as paging/lru');
  if (!isWritten)
    throw new InputError("give the requests: --seq 'a b c a', --cycle, --witness, --trace or --adversary");
  return writtenAttacks(policies, given.params, given);
}

async function runOne(attack: Attack, given: Checked, session: Session): Promise<{ attack: Attack; line: RunLine }> {
  const { spec, subject, label } = attack.point;
  if (subject.referee === undefined && !subject.offline) {
    const warning = await session.run(capacityTask, spec, { label });
    if (warning !== null) session.warn(warning);
  }
  const { bound, atLeast, additive = attack.additive, steps, seed } = given;
  const input = { spec, lasso: attack.lasso, claimed: { bound, atLeast, additive }, steps, seed };
  const line = await session.run(runTask, input, { label });
  const showsRequests = attack.names.length > 0 && (line.witness !== undefined || line.steps !== undefined);
  return { attack, line: showsRequests ? { ...line, names: attack.names } : line };
}

function entryOf({ point: { subject }, lasso, names, additive }: Attack, line: RunLine, given: Checked): Entry {
  return {
    kind: 'witness',
    problem: subject.problem.name,
    policy: subject.name,
    fingerprint: subject.fingerprint,
    params: subject.params,
    lower: line.estimate === undefined ? (line.ratio ?? undefined) : undefined,
    bound: given.bound,
    additive: given.additive ?? additive,
    witness: lasso,
    observed: line.observed,
    names: names.length > 0 ? [...names] : undefined,
  };
}

import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { pickParams } from '../../kernel/params.js';
import type { SubjectSpec } from '../../kernel/subject.js';
import { findPolicy } from '../../registry/policies.js';
import type { Session } from '../../runtime/job.js';
import sameAsTask from '../tasks/hunt-same-as.js';
import type { CheckedHuntOptions, HuntLine } from './hunt-options.js';
import { endingOf, secondsFor } from './hunt-point.js';
import { runCommand, type Target } from './hunt-targets.js';

const ABOUT_RATIOS = ['strategy', 'bound', 'atLeast', 'strict', 'additive', 'vary', 'adversary'] as const;

/** The second policy at the target's parameters. */
export async function rivalOf(target: Target, policy: string, options: CheckedHuntOptions): Promise<SubjectSpec> {
  const misplaced = ABOUT_RATIOS.find((name) => options[name] !== undefined && options[name] !== false);
  if (misplaced !== undefined) {
    throw new InputError(`--same-as compares costs, and takes no --${misplaced.replace('atLeast', 'at-least')}`);
  }
  const contestant = await findPolicy(policy);
  if (contestant.problem.name !== target.subject.problem.name) {
    throw new InputError(`${target.subject.name} and ${contestant.name} are policies for different problems`);
  }
  const params = pickParams({ ...target.spec.params, ...target.extra }, contestant.shape);
  contestant.subject(params);
  return { policy, params };
}

export async function comparePoint(
  target: Target,
  policy: string,
  options: CheckedHuntOptions,
  session: Session,
): Promise<HuntLine> {
  const { spec, subject, label } = target;
  const { seed, evals, length } = options;
  const input = { specs: [spec, await rivalOf(target, policy, options)], seed, evals, length };
  const comparison = await session.run(sameAsTask, input, {
    label,
    seconds: secondsFor(options, length !== undefined),
  });
  const { difference, evaluated, covered, exhausted } = comparison;
  const witness = difference ? { prefix: difference.requests, cycle: [] } : null;
  const names = subject.model.requestNames;
  const isListable = ![spec.policy, policy].some((name) => name.startsWith('exec:'));
  const [played, params] = isListable
    ? [`${spec.policy},${policy}`, { ...spec.params, ...target.extra }]
    : [spec.policy, spec.params];
  return {
    policy: subject.name,
    params: subject.params,
    strategy: 'exhaustive',
    sameAs: (await findPolicy(policy)).name,
    ratio: null,
    witness,
    names,
    online: difference?.costs[0],
    other: difference?.costs[1],
    evaluated,
    seed,
    covered,
    exhausted,
    verdict: difference ? 'refuted' : 'unrefuted',
    command: witness ? commandLine([...runCommand(played, params, witness, names), '--steps']) : undefined,
    ...endingOf(comparison, length !== undefined),
  };
}

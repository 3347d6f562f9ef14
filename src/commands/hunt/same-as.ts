import { decideSameCost } from '../../check/decide.js';
import { differingParams } from '../../common/params.js';
import { isSampled } from '../../engines/run/sequence-costs.js';
import { commandLine } from '../../io/text/command-line.js';
import { InputError } from '../../kernel/errors.js';
import { findPolicy } from '../../registry/policies.js';
import { requireSameProblem } from '../../registry/rival.js';
import type { PolicySpec } from '../../registry/statement.js';
import type { Session } from '../../runtime/job.js';
import { flagName } from '../../runtime/options.js';
import { witnessEntry } from '../../settle/result.js';
import { gate } from '../observed-gate.js';
import type { LineWithEntry, Point } from '../sweep.js';
import type { CheckedHuntOptions, HuntLine } from './options.js';
import { endingOf, objectiveOf, runCommand, secondsFor } from './search.js';
import { comparePolicies } from './tasks.js';

const MOST_STEPS_SHOWN = 200;
const ABOUT_RATIOS = ['strategy', 'bound', 'atLeast', 'strict', 'additive', 'vary', 'adversary', 'versus'] as const;

/** The second policy at the point's parameters. */
export async function rivalOf(point: Point, policy: string, options: CheckedHuntOptions): Promise<PolicySpec> {
  const misplaced = ABOUT_RATIOS.find((name) => options[name] !== undefined && options[name] !== false);
  if (misplaced !== undefined) {
    throw new InputError(`--same-as only compares costs, so it cannot be used with --${flagName(misplaced)}`);
  }
  const rival = await findPolicy(policy);
  requireSameProblem(point.statement.subject, rival);
  rival.subject(point.further);
  return { policy, params: point.further };
}

export async function comparePoint(
  point: Point,
  policy: string,
  options: CheckedHuntOptions,
  session: Session,
): Promise<LineWithEntry<HuntLine>> {
  const { spec, statement, further, label } = point;
  const { subject } = statement;
  const { seed, evals, length } = options;
  const input = { specs: [spec, await rivalOf(point, policy, options)], seed, evals, length };
  const seconds = secondsFor(options, length !== undefined);
  const comparison = await session.run(comparePolicies, input, { label, seconds });
  const { difference, evaluated, longestTried, covered, exhausted } = comparison;
  const search = {
    distinct: comparison.mostDistinct,
    differs: difference !== undefined,
    isSampled: isSampled(difference ?? {}),
    exhausted: exhausted && longestTried > 0,
  };
  const verdict = decideSameCost(statement, search);
  const witness = difference ? { prefix: difference.requests, cycle: [] } : null;
  const names = subject.model.requestNames;
  const isListable = ![spec.policy, policy].some((name) => name.startsWith('exec:'));
  const [played, params] = isListable
    ? [`${spec.policy},${policy}`, { ...spec.params, ...further }]
    : [spec.policy, spec.params];
  const steps = (witness?.prefix.length ?? 0) <= MOST_STEPS_SHOWN ? ['--steps'] : [];
  const rival = (await findPolicy(policy)).subject(further);
  const stated = { ...rival.params, ...subject.params };
  const differing = differingParams(rival.params, stated);
  const line: HuntLine = {
    policy: subject.name,
    params: stated,
    objective: objectiveOf(subject.model),
    strategy: 'exhaustive',
    sameAs: rival.name,
    versusParams: Object.keys(differing).length === 0 ? undefined : differing,
    ratio: null,
    witness,
    names,
    online: difference?.online,
    estimate: difference?.estimate,
    other: difference?.offline,
    versusEstimate: difference?.versusEstimate,
    evaluated,
    longestTried,
    resource: subject.problem.resources?.online,
    vacuous: (verdict === 'inconclusive' && !search.differs) || undefined,
    seed,
    covered,
    exhausted,
    verdict,
    observedAbove: gate(options, verdict, search.differs),
    assumes: comparison.assumes,
    command: witness ? commandLine([...runCommand({ policy: played }, params, witness, names), ...steps]) : undefined,
    ...endingOf(comparison, length !== undefined),
  };
  return { line, entry: witness ? witnessEntry(statement, { ...line, witness }) : undefined };
}

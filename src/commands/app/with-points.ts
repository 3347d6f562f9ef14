import Fraction from 'fraction.js';
import type { z } from 'zod';
import { formatBound } from '../../common/numbers.js';
import { definedOnly } from '../../common/params.js';
import type { Params } from '../../kernel/model.js';
import type { Statement } from '../../kernel/statement.js';
import type { PolicySpec } from '../../registry/statement.js';
import type { Job } from '../../runtime/job.js';
import type { CommonOptions } from '../../runtime/options.js';
import { type CheckedGameOptions, gameJob, gamePoints } from '../game/command.js';
import { huntJob } from '../hunt/command.js';
import { ratioJob } from '../ratio/command.js';
import { policyPoints } from '../sweep.js';

/** One point of a sweep, before it runs. */
export interface PlannedPoint {
  readonly label: string;
  /** The policy, or a game's problem, as the user named it. */
  readonly name: string;
  /** Those that the user gave. The robustness of a game counts as one. */
  readonly params: Params;
  /** The name and every parameter, as the point's line has them. */
  readonly subject: { readonly name: string; readonly params: Params };
  /** The values of the claimed bounds here. */
  readonly bound?: string;
  readonly atLeast?: string;
  readonly names?: readonly string[];
}

export const huntWithPoints = withPoints(huntJob, planPolicies);
export const ratioWithPoints = withPoints(ratioJob, planPolicies);
export const gameWithPoints = withPoints(gameJob, planGames);

/** The same job, which first says what its lines will be about. */
function withPoints<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  plan: (options: z.output<Schema>) => Promise<PlannedPoint[]>,
): Job<Schema, { points: PlannedPoint[] } | Line> {
  return {
    options: job.options,
    async *run(options, session) {
      yield { points: await plan(options) };
      yield* job.run(options, session);
    },
  };
}

async function planPolicies(options: PolicySpec): Promise<PlannedPoint[]> {
  return (await policyPoints(options)).map(({ label, spec, statement }) => ({
    label,
    name: spec.policy,
    params: spec.params,
    subject: { name: statement.subject.name, params: statement.subject.params },
    names: statement.subject.model.requestNames,
    ...claimedIn(statement),
  }));
}

async function planGames(options: CheckedGameOptions): Promise<PlannedPoint[]> {
  return (await gamePoints(options)).map(({ label, spec, statement }) => ({
    label,
    name: spec.problem,
    params: definedOnly({ ...spec.params, robust: spec.robust && new Fraction(spec.robust).valueOf() }),
    subject: { name: statement.subject.problem.name, params: statement.subject.params },
    ...claimedIn(statement),
  }));
}

function claimedIn({ bound, atLeast }: Statement): Pick<PlannedPoint, 'bound' | 'atLeast'> {
  return { bound: bound && formatBound(bound), atLeast: atLeast && formatBound(atLeast) };
}

import type { z } from 'zod';
import { expandSweep } from '../common/notation/sweep.js';
import { PolicyFault, unknownName } from '../kernel/errors.js';
import { formatParams, type Params, pickParams } from '../kernel/params.js';
import type { Subject, SubjectSpec } from '../kernel/subject.js';
import type { LoadedPolicy } from '../registry/loaded-policy.js';
import { findPolicy } from '../registry/policies.js';

export { splitNames as splitPolicies } from '../runtime/named-files.js';

const MOST_SECONDS_TO_SET_UP = 5;

/** One policy at one point of a sweep. */
export interface Point {
  /** What to send to a worker. */
  readonly spec: SubjectSpec;
  /** For its name, parameters and model. The policy's code must run only in a task. */
  readonly subject: Subject;
  readonly label: string;
}

/** Every policy at every point, all checked before any work starts. */
export async function sweepPoints(policies: readonly string[], given: Params): Promise<Point[]> {
  const contestants = await Promise.all(policies.map(findPolicy));
  const known = [...new Set(contestants.flatMap(({ shape }) => Object.keys(shape)))];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName('parameter', unknown, known);

  const points: Point[] = [];
  for (const [index, contestant] of contestants.entries()) {
    for (const params of await expandParams(contestant.shape, pickParams(given, contestant.shape))) {
      const subject = await subjectOf(contestant, params);
      points.push({
        spec: { policy: policies[index], params },
        subject,
        label: `${subject.name} ${formatParams(params)}`,
      });
    }
  }
  return points;
}

/** Expands a sweep. A parameter marked `.meta({ matrix: true })` may name a file, which is read here. */
export async function expandParams(shape: z.ZodRawShape, given: Params): Promise<Params[]> {
  const inline = { ...given };
  for (const [name, value] of Object.entries(given)) {
    const isMatrix = Object.hasOwn(shape, name) && (shape[name] as z.ZodType).meta()?.matrix === true;
    if (!isMatrix || typeof value !== 'string' || /^[-\d\s.,;/]*$/.test(value)) continue;
    inline[name] = await (await import('../io/matrix-file.js')).readMatrixFile(value);
  }
  return expandSweep(shape, inline);
}

/** A user's `requires` runs here, in the calling thread, where only a script's timeout can stop it. */
async function subjectOf(contestant: LoadedPolicy, params: Params): Promise<Subject> {
  if (contestant.fingerprint === undefined) return contestant.subject(params);
  const { runInNewContext } = await import('node:vm');
  const make = (): Subject => contestant.subject(params);
  try {
    return runInNewContext('make()', { make }, { timeout: MOST_SECONDS_TO_SET_UP * 1000 });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    throw new PolicyFault(contestant.name, `hung while its parameters were checked (${formatParams(params)})`);
  }
}

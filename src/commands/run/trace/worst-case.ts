import { LimitReached } from '../../../kernel/errors.js';
import type { Params } from '../../../kernel/model.js';
import { UnmetRequirement } from '../../../registry/loaded-policy.js';
import type { Session } from '../../../runtime/job.js';
import { huntJob } from '../../hunt/command.js';
import type { Point } from '../../sweep.js';
import type { WorstCase } from './line.js';
import { keysOf } from './workload.js';

const EVALUATIONS = 1500;
const MOST_SECONDS = 2;

/** Hunts briefly at a small size, once for all points that differ only in size. */
export function worstCaseFinder(seed: number, session: Session): (point: Point) => Promise<WorstCase | undefined> {
  const found = new Map<string, WorstCase | undefined>();
  return async ({ spec, statement: { subject } }) => {
    const instances = subject.model.trace.smallInstances?.(spec.params);
    if (instances === undefined || keysOf(subject) === 'numbered') return undefined;
    const key = JSON.stringify([spec.policy, instances]);
    if (!found.has(key)) found.set(key, await huntFirst(spec.policy, instances, seed, session));
    return found.get(key);
  };
}

/** Uses the first instance on which the policy is defined. */
async function huntFirst(
  policy: string,
  instances: readonly Params[],
  seed: number,
  session: Session,
): Promise<WorstCase | undefined> {
  for (const params of instances) {
    try {
      const options = huntJob.options.parse({ policy, params, seed, evals: EVALUATIONS, time: MOST_SECONDS });
      for await (const { ratio, witness, observed, assumes } of huntJob.run(options, session)) {
        if (ratio !== null && witness !== null) return { params, ratio, witness, observed, assumes };
      }
      return undefined;
    } catch (thrown) {
      if (thrown instanceof UnmetRequirement) continue;
      // The trace's results stand, whatever became of this extra.
      if (!(thrown instanceof Error)) throw thrown;
      if (!(thrown instanceof LimitReached)) session.warn(`no worst case is shown for ${policy}: ${thrown.message}`);
      return undefined;
    }
  }
  return undefined;
}

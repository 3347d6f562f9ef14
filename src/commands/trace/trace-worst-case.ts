import { LimitReached } from '../../kernel/errors.js';
import type { Params } from '../../kernel/params.js';
import { UnmetRequirement } from '../../registry/loaded-policy.js';
import type { Session } from '../../runtime/job.js';
import { huntJob } from '../hunt/hunt.js';
import type { Point } from '../sweep-points.js';
import type { WorstCase } from './trace-line.js';
import { keysOf } from './trace-workload.js';

/** The first at which the policy is defined is used. */
const SMALL_SIZES = [4, 8, 16];
const EVALUATIONS = 1500;
const MOST_SECONDS = 2;
/** The least variety that makes sizes matter. */
const TWO_SIZES = '1,2';

/** Hunts briefly at a small size, once for all points that differ only in size. */
export function worstCaseFinder(seed: number, session: Session): (point: Point) => Promise<WorstCase | undefined> {
  const found = new Map<string, WorstCase | undefined>();
  return async ({ spec, subject }) => {
    const { resources } = subject.problem;
    if (resources === undefined || keysOf(subject) === 'numbered') return undefined;
    const { [resources.online]: _online, [resources.offline]: _offline, pages: _pages, ...others } = spec.params;
    const params = keysOf(subject) === 'sized' ? { ...others, kinds: TWO_SIZES } : others;
    const key = JSON.stringify([spec.policy, params]);
    const instances = SMALL_SIZES.map((size) => ({ [resources.online]: size, ...params }));
    if (!found.has(key)) found.set(key, await huntFirst(spec.policy, instances, seed, session));
    return found.get(key);
  };
}

async function huntFirst(
  policy: string,
  instances: readonly Params[],
  seed: number,
  session: Session,
): Promise<WorstCase | undefined> {
  for (const params of instances) {
    try {
      const options = huntJob.options.parse({ policy, params, seed, evals: EVALUATIONS, time: MOST_SECONDS });
      for await (const { ratio, witness, observed } of huntJob.run(options, session)) {
        if (ratio !== null && witness !== null) return { params, ratio, witness, observed };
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

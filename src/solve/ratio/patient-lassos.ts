import type { Lasso } from '../../core/lasso.js';
import type { OnlineSubject } from '../../core/subject.js';

/** How often a working set is repeated, for each request in it. */
const PATIENCE = [1, 2, 4, 8];
const LONGEST_CYCLE = 320;

/**
 * Attacks on a policy that finds the right requests only by chance: one request more than the offline
 * side can hold, with each working set repeated until the policy has had time to learn it. Short ones come first.
 */
export function patientLassos({ problem, params, model }: OnlineSubject): Lasso[] {
  const held = Math.floor(Number(params[problem.resources?.offline ?? ''] ?? 1));
  const distinct = Math.min(held + 1, model.symmetry.size);
  const requests = Array.from({ length: distinct }, (_, request) => request);
  const phase = (without: number, rounds: number): number[] =>
    Array.from({ length: rounds }, () => requests.filter((request) => request !== without)).flat();
  const patient = PATIENCE.map((times) => times * held).map((rounds) => ({
    prefix: [],
    cycle: [...phase(distinct - 1, rounds), ...phase(0, rounds)],
  }));
  return [{ prefix: [], cycle: requests }, ...patient].filter(
    ({ cycle }) => cycle.length > 0 && cycle.length <= LONGEST_CYCLE,
  );
}

import { loadSubject } from '../registry/policies.js';
import { policySpecSchema } from '../registry/statement.js';
import { defineTask, type Session } from '../runtime/job.js';
import { outsideStateOf } from '../settle/doubts.js';
import type { Point } from './sweep.js';

/** Warns of a user's policy with state outside its state, or a black box that holds more or fewer keys than it should. */
export async function warnOfPolicy(
  { spec, statement: { subject }, label }: Point,
  session: Session,
  seconds?: number,
): Promise<void> {
  if (subject.referee === undefined ? subject.offline : subject.fingerprint === undefined) return;
  const warning = await session.run(findWarning, spec, { label, seconds });
  if (warning !== null) session.warn(warning);
}

export function outsideStateWarning(outsideState: string): string {
  return `${outsideState}. Its costs are only observed, and neither prove nor refute a bound`;
}

export const findWarning = defineTask({
  name: 'commands/policy-warning#findWarning',
  input: policySpecSchema,
  async run(spec, { budget }): Promise<string | null> {
    const subject = await loadSubject(spec);
    const outsideState = outsideStateOf({ subject }, budget);
    if (outsideState !== undefined) return outsideStateWarning(outsideState);
    const { capacityWarning } = await import('../engines/run/capacity-warning.js');
    return capacityWarning(subject, budget) ?? null;
  },
});

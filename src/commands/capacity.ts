import { loadSubject } from '../registry/policies.js';
import { policySpecSchema } from '../registry/statement.js';
import { defineTask, type Session } from '../runtime/job.js';
import type { Point } from './sweep.js';

/** Warns if the point's policy is a black box that does not hold as many keys as it is said to. */
export async function warnOfCapacity(
  { spec, statement: { subject }, label }: Point,
  session: Session,
  seconds?: number,
): Promise<void> {
  if (subject.referee !== undefined || subject.offline) return;
  const warning = await session.run(measureCapacity, spec, { label, seconds });
  if (warning !== null) session.warn(warning);
}

export const measureCapacity = defineTask({
  name: 'commands/capacity#measureCapacity',
  input: policySpecSchema,
  async run(spec, { budget }): Promise<string | null> {
    const { capacityWarning } = await import('../engines/run/capacity-warning.js');
    return capacityWarning(await loadSubject(spec), budget) ?? null;
  },
});

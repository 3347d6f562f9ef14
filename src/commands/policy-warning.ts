import { z } from 'zod';
import { unlessLimit } from '../common/unless-limit.js';
import { policySpecSchema, vettedStatement } from '../registry/statement.js';
import { defineTask, type Session } from '../runtime/job.js';
import { outsideStateOf } from '../settle/doubts.js';
import type { Point } from './sweep.js';

/**
 * Counting the keys of a large, slow cache would take longer than the work that was asked for. Above this size,
 * counting a black box's keys is given up after so many seconds.
 */
const LARGE_CACHE = { size: 10_000, seconds: 2 };

/** Warns of a user's policy with state outside its state, or a black box that holds more or fewer keys than it should. */
export async function warnOfPolicy(
  { spec, statement, label }: Point,
  session: Session,
  seconds?: number,
): Promise<void> {
  for (const side of ['subject', 'versus'] as const) {
    const policy = statement[side];
    if (policy === undefined) continue;
    if (policy.referee === undefined ? policy.offline : policy.fingerprint === undefined) continue;
    const warning = await session.run(findWarning, { spec, side }, { label, seconds });
    if (warning !== null) session.warn(warning);
  }
}

export function outsideStateWarning(outsideState: string): string {
  return `${outsideState}. Its costs are only observed, and neither prove nor refute a bound`;
}

export const findWarning = defineTask({
  name: 'commands/policy-warning#findWarning',
  input: z.object({ spec: policySpecSchema, side: z.enum(['subject', 'versus']) }),
  async run({ spec, side }, { budget }): Promise<string | null> {
    const subject = (await vettedStatement(spec))[side];
    if (subject === undefined) return null;
    const { capacityWarning } = await import('../engines/run/capacity-warning.js');
    // Its short sequences show a fault best, so it comes first. Where chance is used, it counts nothing reliably.
    const isLarge = subject.model.capacity.online > LARGE_CACHE.size;
    const allowed = isLarge ? budget.part(LARGE_CACHE.seconds) : budget;
    const capacity = unlessLimit(() => ({ warning: capacityWarning(subject, allowed) }), isLarge ? ['time'] : []);
    const outsideState = outsideStateOf({ subject }, budget);
    if (outsideState !== undefined) return outsideStateWarning(outsideState);
    if (capacity !== undefined) return capacity.warning ?? null;
    return `${subject.name}: how many keys it holds was not measured, since that takes over ${LARGE_CACHE.seconds} s`;
  },
});

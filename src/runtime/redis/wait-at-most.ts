import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for the work, but no longer than this, and whether or not it fails. Redis may never answer. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => undefined), sleep(milliseconds, undefined, { ref: false })]);
}

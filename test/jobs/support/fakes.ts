import { z } from 'zod';
import { type Finished, type Order, type Oversight, whenAborted } from '../../../src/jobs/runner.js';
import { defineTask } from '../../../src/jobs/task.js';

export const echoTask = defineTask({ name: 'echo', input: z.unknown(), run: async (input) => input });

const never = new AbortController().signal;
export const unwatched: Oversight = { report() {}, interrupt: never, stop: never };

/** A runner whose tasks end only when the test says so. */
export function manualRunner(capacity: number) {
  const started: { order: Order; oversight: Oversight; finish(finished: Finished): void }[] = [];
  const run = (order: Order, oversight: Oversight) =>
    new Promise<Finished>((finish, fail) => {
      started.push({ order, oversight, finish });
      whenAborted(oversight.stop, () => fail(oversight.stop.reason));
    });
  return { capacity, started, run, close: async () => undefined };
}

import { z } from 'zod';
import { defineTask } from '../../../src/runtime/job.js';
import { type Finished, type TaskCall, type TaskControls, whenAborted } from '../../../src/runtime/runner.js';

export const echoTask = defineTask({ name: 'echo', input: z.unknown(), run: async (input) => input });

const never = new AbortController().signal;
export const unwatched: TaskControls = { report() {}, interrupt: never, stop: never };

/** A runner whose tasks end only when the test says so. */
export function manualRunner(capacity: number) {
  const started: { order: TaskCall; oversight: TaskControls; finish(finished: Finished): void }[] = [];
  const run = (order: TaskCall, oversight: TaskControls) =>
    new Promise<Finished>((finish, fail) => {
      started.push({ order, oversight, finish });
      whenAborted(oversight.stop, () => fail(oversight.stop.reason));
    });
  return { capacity, started, run, close: async () => undefined };
}

import { z } from 'zod';
import { defineTask } from '../../../src/runtime/job.js';
import { type Finished, type TaskCall, type TaskControls, whenAborted } from '../../../src/runtime/runner.js';

export const echoTask = defineTask({ name: 'echo', input: z.unknown(), run: async (input) => input });

const never = new AbortController().signal;
export const unwatched: TaskControls = { report() {}, interrupt: never, stop: never };

/** A runner whose tasks end only when the test says so. */
export function manualRunner(capacity: number) {
  const started: { call: TaskCall; controls: TaskControls; finish(finished: Finished): void }[] = [];
  const run = (call: TaskCall, controls: TaskControls) =>
    new Promise<Finished>((finish, fail) => {
      started.push({ call, controls, finish });
      whenAborted(controls.stop, () => fail(controls.stop.reason));
    });
  return { capacity, started, run, close: async () => undefined };
}

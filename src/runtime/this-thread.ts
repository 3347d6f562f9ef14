import { perform } from './perform.js';
import type { Runner } from './runner.js';

/** Runs tasks in the calling thread. Nothing can stop a policy that hangs here. */
export function thisThread(bytes: number | undefined): Runner {
  return {
    capacity: 1,
    async run({ input, seconds }, { report, interrupt }, task) {
      // Lets timers and signals through between tasks.
      await new Promise(setImmediate);
      return perform(task, input, { seconds, bytes, interrupted: () => interrupt.aborted }, report);
    },
    close: async () => undefined,
  };
}

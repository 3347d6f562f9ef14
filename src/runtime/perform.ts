import type { Report } from '../common/progress.js';
import { Budget, type BudgetOptions } from '../kernel/budget.js';
import { type Limit, LimitReached } from '../kernel/errors.js';
import type { Task } from './job.js';
import type { Finished, Runner } from './runner.js';

const TOO_LARGE = /allocation failed|maximum size exceeded|Invalid (typed array|array buffer|string) length/i;

/** Runs a task here and now. */
export async function perform(
  task: Task<unknown, unknown>,
  input: unknown,
  limits: BudgetOptions,
  report: Report,
): Promise<Finished> {
  let cut: Limit | undefined;
  const onLimit = (limit: Limit): void => {
    if (cut !== 'interrupt') cut = limit;
  };
  const options = { ...limits, onLimit };
  const budget = new Budget(options);
  try {
    const output = await task.run(task.input.parse(input), { budget, report });
    // A task may watch `secondsLeft` and stop by itself.
    if (budget.secondsLeft === 0) onLimit('time');
    if (limits.interrupted?.()) onLimit('interrupt');
    return { output, cut };
  } catch (thrown) {
    if (!(thrown instanceof RangeError && TOO_LARGE.test(thrown.message))) throw thrown;
    throw new LimitReached('size', `the work outgrew what Node can hold (${thrown.message})`);
  }
}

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

import { z } from 'zod';
import type { Report } from '../common/progress.js';
import { type BudgetOptions, ResourceBudget } from '../common/resource-budget.js';
import type { Budget } from '../kernel/budget.js';
import { type Limit, LimitReached } from '../kernel/errors.js';
import type { Task, TaskContext } from './job.js';

export const limitSchema = z.enum(['time', 'memory', 'size', 'interrupt']);

/** One run of a task, as plain data. */
export const taskCallSchema = z.object({ task: z.string(), input: z.unknown(), seconds: z.number().min(0).optional() });
export type TaskCall = z.infer<typeof taskCallSchema> & {
  /** These two hold on this machine only: how many threads it may use, and where it may save unfinished work. */
  readonly threads?: number;
  readonly workFolder?: string;
};

/** `cut` is set if a limit cut the task short, so that another run might get further. */
export const finishedSchema = z.object({ output: z.unknown().optional(), cut: limitSchema.optional() });
export type Finished = z.infer<typeof finishedSchema>;

/** How the caller of a task follows and cancels it. */
export interface TaskControls {
  readonly report: Report;
  /** Ends the task's budget, so that it returns the best that it has. */
  readonly interrupt: AbortSignal;
  /** Gives the task up. Its run is rejected with the signal's reason. */
  readonly stop: AbortSignal;
}

/** A place where tasks run: this thread, a pool, or other machines. */
export interface Runner {
  /** How many tasks it should be given at once. */
  readonly capacity: number;
  run(call: TaskCall, controls: TaskControls, task: Task<unknown, unknown>): Promise<Finished>;
  close(): Promise<void>;
}

/** Calls `act` when the signal aborts, or now if it has. Returns the function that stops listening. */
export function whenAborted(signal: AbortSignal, act: () => void): () => void {
  if (signal.aborted) act();
  else signal.addEventListener('abort', act, { once: true });
  return () => signal.removeEventListener('abort', act);
}

const TOO_LARGE = /allocation failed|maximum size exceeded|Invalid (typed array|array buffer|string) length/i;

/** Runs a task here and now. */
export async function perform(
  task: Task<unknown, unknown>,
  input: unknown,
  limits: BudgetOptions,
  report: Report,
  lend: (budget: Budget) => Partial<TaskContext> = () => ({}),
): Promise<Finished> {
  let cut: Limit | undefined;
  const onLimit = (limit: Limit): void => {
    if (cut !== 'interrupt') cut = limit;
  };
  const budget = new ResourceBudget({ ...limits, onLimit });
  try {
    const output = await task.run(task.input.parse(input), { ...lend(budget), budget, report });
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

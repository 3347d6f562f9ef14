import type { z } from 'zod';
import type { Report } from '../common/progress.js';
import type { Budget } from '../kernel/budget.js';

export interface TaskContext {
  /** Also ends when the user interrupts. The task then returns the best that it has. */
  readonly budget: Budget;
  readonly report: Report;
}

/**
 * Work for one worker. It is the default export of `tasks/<name>.ts`, where workers find it by name.
 * Input and output are plain JSON, and the same input gives the same output.
 */
export interface Task<Input, Output> {
  readonly name: string;
  readonly input: z.ZodType<Input>;
  run(input: Input, context: TaskContext): Promise<Output>;
}

export function defineTask<Input, Output>(task: Task<Input, Output>): Task<Input, Output> {
  return task;
}

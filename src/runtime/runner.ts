import type { Report } from '../common/progress.js';
import type { Limit } from '../kernel/errors.js';
import type { Task } from './job.js';

/** One run of a task, as plain data. */
export interface TaskCall {
  readonly task: string;
  readonly input: unknown;
  readonly seconds?: number;
}

export interface Finished {
  readonly output: unknown;
  /** Set if a limit cut the task short, so that another run might get further. */
  readonly cut?: Limit;
}

/** How the sender of an order follows it. */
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
  run(order: TaskCall, oversight: TaskControls, task: Task<unknown, unknown>): Promise<Finished>;
  close(): Promise<void>;
}

/** Calls `act` when the signal aborts, or now if it has. Returns the function that stops listening. */
export function whenAborted(signal: AbortSignal, act: () => void): () => void {
  if (signal.aborted) act();
  else signal.addEventListener('abort', act, { once: true });
  return () => signal.removeEventListener('abort', act);
}

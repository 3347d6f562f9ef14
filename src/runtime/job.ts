import type { z } from 'zod';
import type { OtherThread, SavedWork } from '../common/large-work.js';
import type { Progress, Report } from '../common/progress.js';
import type { Budget } from '../kernel/budget.js';
import type { CommonOptions } from './options.js';

export interface TaskContext {
  /** Also ends when the user interrupts. The task then returns the best that it has. */
  readonly budget: Budget;
  readonly report: Report;
  /** Present with `--resume`. */
  readonly saved?: SavedWork;
  /**
   * Starts the threads that the task may use beside its own, which end with it. `service` names, as a task is named,
   * a function from `input` and a budget to the object that takes their calls.
   */
  startThreads?(service: string, input: unknown, wanted?: ThreadsWanted): OtherThread[];
}

export interface ThreadsWanted {
  readonly most: number;
  /** No more start than the free memory has room for, beside as much for the task's own thread. */
  readonly bytesEach: number;
}

/**
 * Work for one worker. Its name says where workers find it: `PATH#EXPORT` under src, or `PATH` for a default export.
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

export interface TaskRequest {
  /** Labels its progress. */
  readonly label: string;
  /** The task's time limit, counted from when a worker takes it. The user's `time` by default. */
  readonly seconds?: number;
  /** Set for a task that reports on earlier work. After an interrupt it still runs, for a few seconds. */
  readonly finishing?: boolean;
  /** How many threads it may use, its own included. */
  readonly threads?: number;
}

/** The second argument of each function. */
export interface Controls {
  /**
   * An `AbortSignal` that stops the work early. The call does not throw, and returns what it has. A line that was cut
   * short has `stopped`, and work that had not begun may have no line.
   */
  readonly signal?: AbortSignal;
  /** Is called with a `Progress` while the work runs. */
  readonly onProgress?: (progress: Progress) => void;
  /** Is called with each warning. By default, warnings go to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** What a job runs its tasks with. It cannot tell whether tasks run in this thread, in a pool or on other machines. */
export interface Session {
  readonly workers: number;
  /** Aborts when the user interrupts. Running tasks then return early, and the job yields the best so far. */
  readonly signal: AbortSignal;
  run<Input, Output>(task: Task<Input, Output>, input: Input, request: TaskRequest): Promise<Output>;
  /** Seconds since the job began, less the time for which it was paused. */
  clock(): number;
  report(progress: Progress): void;
  warn(message: string): void;
}

/** One command: it hands out tasks, and yields the lines that `--json` prints. It computes little itself. */
export interface Job<Schema extends z.ZodType<CommonOptions>, Line> {
  readonly options: Schema;
  /** Whether it is so small and safe that starting workers would cost more than it does. */
  isLight?(options: z.output<Schema>): boolean;
  /** Whether its tasks are mostly short, so that compiling them is much of their cost. */
  hasShortTasks?(options: z.output<Schema>): boolean;
  run(options: z.output<Schema>, session: Session): AsyncGenerator<Line>;
}

export function defineJob<Schema extends z.ZodType<CommonOptions>, Line>(job: Job<Schema, Line>): Job<Schema, Line> {
  return job;
}

/**
 * Keeps every worker busy with `work`, and yields the results in the order of `items`. A failure is thrown in its turn,
 * but only after the later results that are ready by then.
 */
export async function* inOrder<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const ready = new Map<number, Result>();
  const started = items.map(async (item, index) => void ready.set(index, await work(item)));
  // A later failure must not count as unhandled before its turn.
  for (const result of started) result.catch(() => undefined);
  for (const [index, result] of started.entries()) {
    try {
      await result;
    } catch (thrown) {
      for (let later = index + 1; later < items.length; later++) if (ready.has(later)) yield ready.get(later) as Result;
      throw thrown;
    }
    yield ready.get(index) as Result;
  }
}

import type { z } from 'zod';
import { Budget } from '../core/budget.js';
import { InputError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import type { Job, Session } from './job.js';
import type { CommonOptions } from './options.js';

export interface Controls {
  /** Stops the work early. The results so far are still returned. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string) => void;
}

/** Checks the options, runs the job, and yields its lines. The library, the commands and the app all come here. */
export async function* execute<Schema extends z.ZodType<CommonOptions>, Line>(
  job: Job<Schema, Line>,
  given: z.input<Schema>,
  { signal = new AbortController().signal, onProgress, onWarning }: Controls = {},
): AsyncGenerator<Line> {
  const parsed = job.options.safeParse(given);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`bad option ${path.join('.')}: ${message}`);
  }
  const options = parsed.data;
  const began = performance.now();
  let queue: Promise<unknown> = Promise.resolve();
  const session: Session = {
    workers: 1,
    signal,
    run(task, input, request) {
      const result = queue.then(() => {
        const seconds = request.seconds ?? options.time;
        const budget = new Budget({ seconds, bytes: options.memory, interrupted: () => signal.aborted && !request.finishing });
        const listener = request.onProgress ?? onProgress;
        const report = (progress: Omit<Progress, 'label'>): void => listener?.({ ...progress, label: request.label });
        return task.run(task.input.parse(input), { budget, report });
      });
      queue = result.catch(() => undefined);
      return result;
    },
    clock: () => (performance.now() - began) / 1000,
    report: (progress) => onProgress?.(progress),
    warn: (message) => onWarning?.(message),
  };
  yield* job.run(options, session);
}

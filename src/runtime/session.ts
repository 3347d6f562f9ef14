import { setMaxListeners } from 'node:events';
import PQueue from 'p-queue';
import type { Progress, Report } from '../common/progress.js';
import { LimitReached } from '../kernel/errors.js';
import type { Controls, Session, Task, TaskRequest } from './job.js';
import { type Runner, whenAborted } from './runner.js';
import { Stopwatch } from './stopwatch.js';

const GRACE_MILLISECONDS = 3000;

export interface JobControls extends Controls {
  /** After an interrupt, it ends the wait for the tasks that are still running. */
  readonly hurry?: AbortSignal;
  /** While it is paused, tasks that have started run to their end, and no others start. */
  readonly stopwatch?: Stopwatch;
  /** Takes each line that a policy prints in a worker, made printable. It goes to standard error by default. */
  readonly onOutput?: (line: string) => void;
}

/** Hands a job's tasks to a runner, and makes sure that they end when the user interrupts. */
export class RunnerSession implements Session {
  readonly workers: number;
  readonly #interrupt = new AbortController();
  readonly signal = this.#interrupt.signal;
  readonly #givenUp = new AbortController();
  readonly #stopwatch: Stopwatch;
  readonly #queue = new PQueue();
  readonly #warnings = new Set<string>();
  readonly #began: number;
  readonly #listeners: (() => void)[];
  #interruptedAt = Infinity;

  constructor(
    private readonly runner: Runner,
    private readonly seconds: number | undefined,
    private readonly controls: JobControls,
  ) {
    this.workers = runner.capacity;
    this.#stopwatch = controls.stopwatch ?? new Stopwatch();
    this.#began = this.#stopwatch.seconds;
    this.#stopwatch.on('resume', this.#admit);
    setMaxListeners(0, this.signal, this.#givenUp.signal);
    const never = new AbortController().signal;
    this.#listeners = [
      whenAborted(controls.signal ?? never, () => {
        this.#interruptedAt = performance.now();
        this.#interrupt.abort();
        this.#admit();
      }),
      whenAborted(controls.hurry ?? never, () => this.#givenUp.abort()),
    ];
  }

  run<Input, Output>(task: Task<Input, Output>, input: Input, request: TaskRequest): Promise<Output> {
    this.#admit();
    return this.#queue.add(() => this.#attempt(task, input, request).finally(this.#admit)) as Promise<Output>;
  }

  clock(): number {
    return this.#stopwatch.seconds - this.#began;
  }

  report(progress: Progress): void {
    this.controls.onProgress?.(progress);
  }

  warn(message: string): void {
    // Each point of a sweep may give the same warning.
    if (!this.#warnings.has(message)) this.controls.onWarning?.(message);
    this.#warnings.add(message);
  }

  /** Gives up the tasks that are still running or queued. */
  async close(): Promise<void> {
    for (const unlisten of this.#listeners) unlisten();
    this.#stopwatch.off('resume', this.#admit);
    this.#givenUp.abort();
    await this.runner.close();
  }

  /** Lets as many tasks start as may run now. A runner's capacity changes as other machines come and go. */
  readonly #admit = (): void => {
    this.#queue.pause();
    this.#queue.concurrency = this.runner.capacity;
    if (!this.#stopwatch.paused || this.signal.aborted) this.#queue.start();
  };

  async #attempt(task: Task<unknown, unknown>, input: unknown, request: TaskRequest): Promise<unknown> {
    const { label, finishing, threads, seconds = this.seconds } = request;
    const stop = new AbortController();
    const giveUp = (): void => stop.abort(new LimitReached('interrupt', 'interrupted'));
    let grace: NodeJS.Timeout | undefined;
    const listeners = [
      whenAborted(this.#givenUp.signal, giveUp),
      whenAborted(this.signal, () => {
        const left = GRACE_MILLISECONDS - (finishing ? 0 : performance.now() - this.#interruptedAt);
        if (left > 0) grace = setTimeout(giveUp, left);
        else giveUp();
      }),
    ];
    const report: Report = (progress) => this.report({ ...progress, label });
    const interrupt = finishing ? new AbortController().signal : this.signal;
    try {
      stop.signal.throwIfAborted();
      const call = { task: task.name, input, seconds, threads };
      return (await this.runner.run(call, { report, interrupt, stop: stop.signal }, task)).output;
    } finally {
      clearTimeout(grace);
      for (const unlisten of listeners) unlisten();
    }
  }
}

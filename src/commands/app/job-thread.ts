import { createInterface } from 'node:readline';
import { MessageChannel, Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../kernel/errors.js';
import { builtFile } from '../../runtime/installation.js';
import type { JobAction, JobEvent, JobName, JobStart, LineOf, OptionsOf, QueryName, QueryOf } from './protocol.js';

type InputOf<Name extends QueryName> = Parameters<QueryOf<Name>>[0];
type AnswerOf<Name extends QueryName> = Awaited<ReturnType<QueryOf<Name>>>;

export type JobListener<Line> = (event: JobEvent<Line>) => void;

/** Pauses, resumes or stops a job that is running. */
export type JobRemote = (command: JobAction) => void;

/**
 * Runs jobs in a thread of their own. A job loads users' files to read their parameters, and merges its workers'
 * results, and neither may hold up the screen.
 */
export class JobThread {
  /** Those of the requests that have not ended. */
  readonly #listeners = new Set<JobListener<never>>();
  #thread?: Worker;

  /** `onNote` takes warnings, and whatever users' code prints. */
  constructor(private readonly onNote: (text: string) => void) {}

  run<Name extends JobName>(job: Name, options: OptionsOf<Name>, listener: JobListener<LineOf<Name>>): JobRemote {
    return this.#request({ job, options }, listener);
  }

  ask<Name extends QueryName>(query: Name, input: InputOf<Name>, signal?: AbortSignal): Promise<AnswerOf<Name>> {
    return new Promise((resolve, reject) => {
      const remote = this.#request<AnswerOf<Name>>({ query, input: input as object }, (event) => {
        if ('line' in event) resolve(event.line);
        else if ('end' in event) reject(new InputError(event.end.error ?? 'interrupted'));
      });
      signal?.addEventListener('abort', () => remote('stop'));
    });
  }

  /** The workers end by themselves when the thread that started them does. */
  async close(): Promise<void> {
    this.#listeners.clear();
    await this.#thread?.terminate();
  }

  #request<Line>(start: JobStart, listener: JobListener<Line>): JobRemote {
    const receive: JobListener<Line> = (event) => {
      if (!this.#listeners.has(receive)) return;
      if ('end' in event) this.#listeners.delete(receive);
      listener(event);
    };
    this.#listeners.add(receive);
    const { port1: ours, port2: port } = new MessageChannel();
    ours.on('message', receive);
    this.#thread ??= this.#start();
    this.#thread.postMessage({ ...start, port }, [port]);
    return (action) => ours.postMessage(action);
  }

  #start(): Worker {
    const thread = new Worker(builtFile('commands/app/thread.js'), { stdout: true, stderr: true, execArgv: [] });
    for (const stream of [thread.stdout, thread.stderr]) createInterface(stream).on('line', this.onNote);
    let error = 'the jobs ended unexpectedly';
    thread.on('message', this.onNote);
    thread.on('error', (thrown) => {
      error += `: ${messageOf(thrown)}`;
    });
    thread.on('exit', () => {
      this.#thread = undefined;
      for (const receive of [...this.#listeners]) receive({ end: { error } });
    });
    return thread;
  }
}

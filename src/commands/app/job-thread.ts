import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import type { Progress } from '../../common/progress.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import { builtFile } from '../../runtime/installation.js';
import type {
  AnswerOf,
  InputOf,
  JobAction,
  JobName,
  LineOf,
  OptionsOf,
  QueryName,
  ThreadReply,
  ThreadRequest,
} from './protocol.js';

export interface JobListener<Line> {
  line(line: Line): void;
  progress?(progress: Progress): void;
  end(error?: string): void;
}

/** Pauses, resumes or stops a job that is running. */
export type JobRemote = (command: JobAction) => void;

/**
 * Runs jobs in a thread of their own. A job loads users' files to read their parameters, and merges its workers'
 * results, and neither may hold up the screen.
 */
export class JobThread {
  readonly #listeners = new Map<number, JobListener<never>>();
  #thread?: Worker;
  #requests = 0;

  /** `onNote` takes warnings, and whatever users' code prints. */
  constructor(private readonly onNote: (text: string) => void) {}

  run<Name extends JobName>(job: Name, options: OptionsOf<Name>, listener: JobListener<LineOf<Name>>): JobRemote {
    const id = this.#listen(listener);
    this.#send({ id, job, options });
    return (command) => this.#listeners.has(id) && this.#send({ id, command });
  }

  ask<Name extends QueryName>(query: Name, input: InputOf<Name>, signal?: AbortSignal): Promise<AnswerOf<Name>> {
    return new Promise((line, reject) => {
      const id = this.#listen({ line, end: (error) => reject(new InputError(error ?? 'interrupted')) });
      this.#send({ id, query, input: input as object });
      signal?.addEventListener('abort', () => this.#listeners.has(id) && this.#send({ id, command: 'stop' }));
    });
  }

  /** The workers end by themselves when the thread that started them does. */
  async close(): Promise<void> {
    this.#listeners.clear();
    await this.#thread?.terminate();
  }

  #listen(listener: JobListener<never>): number {
    this.#listeners.set(this.#requests, listener);
    return this.#requests++;
  }

  #send(request: ThreadRequest): void {
    this.#thread ??= this.#start();
    this.#thread.postMessage(request);
  }

  #start(): Worker {
    const thread = new Worker(builtFile('commands/app/thread.js'), { stdout: true, stderr: true, execArgv: [] });
    for (const stream of [thread.stdout, thread.stderr]) createInterface(stream).on('line', this.onNote);
    let error = 'the jobs ended unexpectedly';
    thread.on('message', (reply: ThreadReply) => this.#receive(reply));
    thread.on('error', (thrown) => {
      error += `: ${messageOf(thrown)}`;
    });
    thread.on('exit', () => {
      this.#thread = undefined;
      for (const id of [...this.#listeners.keys()]) this.#receive({ id, end: { error } });
    });
    return thread;
  }

  #receive(reply: ThreadReply): void {
    const listener = this.#listeners.get(reply.id);
    if ('note' in reply) this.onNote(reply.note);
    else if ('line' in reply) listener?.line(reply.line as never);
    else if ('progress' in reply) listener?.progress?.(reply.progress);
    else {
      this.#listeners.delete(reply.id);
      listener?.end(reply.end.error);
    }
  }
}

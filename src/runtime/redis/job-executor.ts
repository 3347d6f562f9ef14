import { resolve } from 'node:path';
import PQueue from 'p-queue';
import { InputError } from '../../kernel/errors.js';
import { digestOf } from '../../registry/plugin-sources.js';
import { version } from '../installation.js';
import { pluginPathOf } from '../named-files.js';
import { failureOf } from '../pool/failure.js';
import { Pool, type PoolOptions } from '../pool/pool.js';
import type { TaskControls } from '../runner.js';
import { objection, survivesJson, withPaths } from './portable.js';
import { type JobReply, jobSchema, mismatch, type WorkerRecord } from './protocol.js';

/** Runs the jobs that a worker takes. They come from other machines, so it trusts nothing in them. */
export class JobExecutor {
  readonly record: WorkerRecord;
  readonly #slots: PQueue;

  private constructor(
    /** By digest: the files on the worker's own command line, which are all that it will load. */
    private readonly files: ReadonlyMap<string, string>,
    private readonly pool: Pool,
  ) {
    this.#slots = new PQueue({ concurrency: pool.capacity });
    this.record = { version: version(), digests: [...files.keys()], slots: pool.capacity };
  }

  static async open(paths: readonly string[], options: Omit<PoolOptions, 'runsUsersCode'>): Promise<JobExecutor> {
    const other = paths.find((path) => pluginPathOf(path) !== path && !path.endsWith('.json'));
    if (other !== undefined) throw new InputError(`a worker takes only .ts, .js and .json files, and not "${other}"`);
    const files = await Promise.all(paths.map(async (path) => [await digestOf(path), resolve(path)] as const));
    const pool = new Pool({ ...options, runsUsersCode: paths.length > 0 }).warmed();
    try {
      const never = new AbortController().signal;
      for (const path of paths.filter(pluginPathOf)) {
        await pool.run({ task: 'runtime/load-plugin', input: path }, { report() {}, interrupt: never, stop: never });
      }
      return new JobExecutor(new Map(files), pool);
    } catch (error) {
      await pool.close();
      throw error;
    }
  }

  answer(data: unknown, controls: TaskControls): Promise<JobReply> {
    return this.#slots.add(() => this.#do(data, controls)).catch((thrown) => ({ failure: failureOf(thrown) }));
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  async #do(data: unknown, controls: TaskControls): Promise<JobReply> {
    const job = jobSchema.safeParse(data).data;
    if (job === undefined) throw refusal('it cannot be read');
    const reason = mismatch(job, this.record) ?? objection(job.call, Object.keys(job.plugins));
    if (reason !== undefined) throw refusal(reason);

    const ours = new Map<string, string>();
    for (const [theirs, digest] of Object.entries(job.plugins)) {
      const path = this.files.get(digest) as string;
      if ((await digestOf(path)) !== digest) throw refusal(`its copy of ${theirs} has changed since it started`);
      ours.set(theirs, path);
    }
    const call = { ...job.call, input: withPaths(job.call.input, ours) };
    const { output, cut } = await this.pool.run(call, controls);
    if (!survivesJson(output)) throw new Error(`the result of ${call.task} cannot be sent as JSON`);
    const theirs = new Map([...ours].map(([their, our]) => [our, their]));
    return { finished: { output: withPaths(output, theirs), cut } };
  }
}

function refusal(reason: string): InputError {
  return new InputError(`a worker refused a job: ${reason}`);
}

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../kernel/errors.js';
import type { PoolOptions } from '../pool/pool.js';
import { type Connection, connect } from './connect.js';
import { JobExecutor } from './job-executor.js';
import { mismatch, type RunRecord } from './protocol.js';
import { QueueConsumer } from './queue-consumer.js';
import { waitAtMost } from './wait-at-most.js';

const MILLISECONDS_BETWEEN_POLLS = 200;
const MILLISECONDS_FOR_REDIS = 3000;
/** A worker that is killed stops counting as present after this time. */
const RECORD_SECONDS = 4;
const RUN_ID = /^[\da-f-]{36}$/;

interface WorkerOptions extends Pick<PoolOptions, 'workers' | 'memory'> {
  readonly redis: string;
  /** The plug-ins that runs may use. */
  readonly files: readonly string[];
}

/** Serves every run that it can, until `signal` aborts. */
export async function serve(options: WorkerOptions, signal: AbortSignal, log: (text: string) => void): Promise<void> {
  const connection = await connect(options.redis);
  try {
    const executor = await JobExecutor.open(options.files, { ...options, onOutput: log });
    const worker = new RedisWorker(connection, executor, log);
    while (!signal.aborted) {
      await waitAtMost(MILLISECONDS_FOR_REDIS, worker.poll());
      await sleep(MILLISECONDS_BETWEEN_POLLS);
    }
    await waitAtMost(MILLISECONDS_FOR_REDIS, worker.leave());
    await executor.close();
  } finally {
    connection.redis.disconnect();
  }
}

/** Keeps this worker announced in Redis, and joins and leaves runs as their records come and go. */
class RedisWorker {
  readonly #id = randomUUID();
  /** By run. One that was refused has no consumer. */
  readonly #consumers = new Map<string, QueueConsumer | undefined>();
  #status = '';
  #isPolling = false;

  constructor(
    private readonly connection: Connection,
    private readonly executor: JobExecutor,
    private readonly log: (text: string) => void,
  ) {}

  async poll(): Promise<void> {
    const { address } = this.connection;
    if (this.#isPolling) return this.#logStatus(`Redis at ${address} does not answer. Still trying`);
    this.#isPolling = true;
    try {
      await this.connection.workers.renew(this.#id, this.executor.record, RECORD_SECONDS);
      this.#logStatus(`ready at ${address}, for ${this.executor.record.slots} jobs at a time`);
      await this.#followRuns();
      for (const id of (await this.connection.workers.read()).expired) await this.connection.workers.remove(id);
    } catch (error) {
      this.#logStatus(`Redis at ${address} failed: ${messageOf(error)}. Still trying`);
    } finally {
      this.#isPolling = false;
    }
  }

  async leave(): Promise<void> {
    const ended = [...this.#consumers.values()].map((consumer) => consumer?.end());
    await Promise.all([...ended, this.connection.workers.remove(this.#id)]);
  }

  async #followRuns(): Promise<void> {
    const { records, expired } = await this.connection.runs.read();
    for (const [run, record] of records) {
      if (RUN_ID.test(run) && !this.#consumers.has(run)) this.#consumers.set(run, this.#join(run, record));
      this.#consumers.get(run)?.follow(record);
    }
    const over = [...this.#consumers.keys()].filter((run) => !records.has(run));
    for (const run of new Set([...over, ...expired])) await this.#removeRun(run);
  }

  #join(run: string, record: RunRecord): QueueConsumer | undefined {
    const reason = mismatch(record, this.executor.record);
    this.log(reason === undefined ? `joined run ${run}` : `refused run ${run}: ${reason}`);
    return reason === undefined ? new QueueConsumer(this.connection, run, record, this.executor) : undefined;
  }

  /** Leaves a run that is over, and deletes its queue, which a run that was killed cannot do itself. */
  async #removeRun(run: string): Promise<void> {
    const consumer = this.#consumers.get(run);
    this.#consumers.delete(run);
    await consumer?.end();
    if (consumer !== undefined) this.log(`left run ${run} after ${consumer.jobsDone} jobs`);
    if (RUN_ID.test(run)) {
      const queue = new this.connection.bullmq.Queue(run, this.connection.queueOptions);
      queue.on('error', () => undefined);
      await queue.obliterate({ force: true }).finally(() => queue.close());
    }
    // Last, so that a run which was only suspended finds its record gone, and fills its queue again.
    await this.connection.runs.remove(run);
  }

  #logStatus(status: string): void {
    if (status !== this.#status) this.log(status);
    this.#status = status;
  }
}

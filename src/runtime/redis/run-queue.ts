import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import { reportSchema } from '../../common/progress.js';
import { type Cancellation, RemoteCalls } from '../pool/remote-calls.js';
import type { TaskCall } from '../runner.js';
import type { Connection } from './connect.js';
import { type JobReply, replySchema, type WorkerNeeds } from './protocol.js';

/** A command that is killed stops renewing its record. After this time, workers drop its tasks and clear its keys. */
const RECORD_SECONDS = 20;
const progressSchema = reportSchema.loose();

/** One run's queue, from the side of the command that started it. */
export class RunQueue extends RemoteCalls<JobReply> {
  readonly #id = randomUUID();
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #cancelled: Record<Cancellation, string[]> = { interrupt: [], stop: [] };

  constructor(
    private readonly connection: Connection,
    private readonly needs: WorkerNeeds,
  ) {
    super();
    const { bullmq, queueOptions } = connection;
    this.#queue = new bullmq.Queue(this.#id, queueOptions);
    this.#events = new bullmq.QueueEvents(this.#id, { ...queueOptions, lastEventId: '0' });
    // A lost connection shows when the run's record cannot be renewed.
    this.#queue.on('error', () => undefined);
    this.#events.on('error', () => undefined);
    this.#events.on('progress', ({ jobId, data }) => {
      const progress = progressSchema.safeParse(data);
      if (progress.success) this.pending.get(jobId)?.report(progress.data);
    });
    // A job that ran twice, because its worker seemed dead, is no longer pending the second time.
    this.#events.on('completed', ({ jobId, returnvalue }) => {
      const answer = replySchema.safeParse(returnvalue);
      if (answer.success) this.pending.get(jobId)?.resolve(answer.data);
      else this.pending.get(jobId)?.reject(new Error('a worker sent an answer that cannot be read'));
    });
    this.#events.on('failed', ({ jobId, failedReason }) => {
      this.pending.get(jobId)?.reject(new Error(`the workers could not finish a job: ${failedReason}`));
    });
  }

  /** Must be called every few seconds. If the record had expired, workers removed the queue, so it is filled again. */
  async announce(): Promise<void> {
    const record = { ...this.needs, interrupted: this.#cancelled.interrupt, stopped: this.#cancelled.stop };
    if (await this.connection.runs.renew(this.#id, record, RECORD_SECONDS)) return;
    await Promise.all([...this.pending].map(([jobId, { call }]) => this.send(jobId, call)));
  }

  failAll(error: Error): void {
    for (const { reject } of this.pending.values()) reject(error);
  }

  /** Takes the run out of Redis. It waits for ever if Redis is gone. */
  async clear(): Promise<void> {
    await this.connection.runs.remove(this.#id);
    await this.#queue.obliterate({ force: true });
  }

  async disconnect(): Promise<void> {
    await Promise.allSettled([this.#events.close(), this.#queue.close()]);
  }

  protected cancel(jobId: string, how: Cancellation): void {
    this.#cancelled[how].push(jobId);
    this.announce().catch(() => undefined);
  }

  protected async send(jobId: string, call: TaskCall): Promise<void> {
    const seconds = call.seconds === Infinity ? undefined : call.seconds;
    const data = { ...this.needs, call: { ...call, seconds } };
    await this.#queue.add(call.task, data, { jobId, removeOnComplete: true, removeOnFail: true });
  }
}

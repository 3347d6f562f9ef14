import type { Job, Worker } from 'bullmq';
import type { Report } from '../../common/progress.js';
import type { Connection } from './connect.js';
import type { JobExecutor } from './job-executor.js';
import type { JobReply, RunRecord } from './protocol.js';

/** A killed worker's job is handed out again after about five seconds, and may lose many workers before it fails. */
const RECOVERY = { lockDuration: 5000, stalledInterval: 2000, maxStalledCount: 20 };

/** Takes jobs from one run's queue, and hands them to the executor. */
export class QueueConsumer {
  readonly #worker: Worker;
  readonly #active = new Map<Job, { readonly interrupt: AbortController; readonly stop: AbortController }>();
  #ended = false;
  jobsDone = 0;

  constructor(
    { bullmq, queueOptions }: Connection,
    run: string,
    private record: RunRecord,
    private readonly executor: JobExecutor,
  ) {
    const options = { ...queueOptions, concurrency: executor.record.slots, ...RECOVERY };
    this.#worker = new bullmq.Worker(run, (job) => this.#process(job), options);
    // `RedisWorker` reports a lost connection when it next polls.
    this.#worker.on('error', () => undefined);
  }

  /** Passes on the cancellations that the run's record lists. */
  follow(record: RunRecord): void {
    this.record = record;
    for (const [{ id = '' }, { interrupt, stop }] of this.#active) {
      if (record.interrupted.includes(id)) interrupt.abort();
      if (record.stopped.includes(id)) stop.abort();
    }
  }

  async end(): Promise<void> {
    this.#ended = true;
    for (const { stop } of this.#active.values()) stop.abort();
    await this.#worker.close(true);
  }

  async #process(job: Job): Promise<JobReply> {
    const [interrupt, stop] = [new AbortController(), new AbortController()];
    this.#active.set(job, { interrupt, stop });
    this.follow(this.record);
    const report: Report = (progress) => void job.updateProgress(progress).catch(() => undefined);
    const answer = await this.executor.answer(job.data, { report, interrupt: interrupt.signal, stop: stop.signal });
    this.#active.delete(job);
    // With no answer the job's lock runs out, and another worker takes it.
    if (this.#ended) return new Promise(() => undefined);
    this.jobsDone++;
    return answer;
  }
}

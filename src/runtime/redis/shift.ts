import type { Job, Worker } from 'bullmq';
import type { Report } from '../../common/progress.js';
import type { Connection } from './connect.js';
import { type Answer, PREFIX, type RunNotice } from './protocol.js';
import type { Workshop } from './workshop.js';

/** A killed worker's job is handed out again after about five seconds, and may lose many workers before it fails. */
const RECOVERY = { lockDuration: 5000, stalledInterval: 2000, maxStalledCount: 20 };

/** A worker's part in one run. */
export class Shift {
  readonly #worker: Worker;
  readonly #active = new Map<Job, { readonly interrupt: AbortController; readonly stop: AbortController }>();
  #ended = false;
  jobsDone = 0;

  constructor(
    { redis, bullmq }: Connection,
    run: string,
    private notice: RunNotice,
    private readonly workshop: Workshop,
  ) {
    const options = { connection: redis, prefix: PREFIX, concurrency: workshop.notice.slots, ...RECOVERY };
    this.#worker = new bullmq.Worker(run, (job) => this.#process(job), options);
    // The worker's own loop reports a lost connection.
    this.#worker.on('error', () => undefined);
  }

  follow(notice: RunNotice): void {
    this.notice = notice;
    for (const [{ id = '' }, { interrupt, stop }] of this.#active) {
      if (notice.interrupted.includes(id)) interrupt.abort();
      if (notice.stopped.includes(id)) stop.abort();
    }
  }

  async end(): Promise<void> {
    this.#ended = true;
    for (const { stop } of this.#active.values()) stop.abort();
    await this.#worker.close(true);
  }

  async #process(job: Job): Promise<Answer> {
    const [interrupt, stop] = [new AbortController(), new AbortController()];
    this.#active.set(job, { interrupt, stop });
    this.follow(this.notice);
    const report: Report = (progress) => void job.updateProgress(progress).catch(() => undefined);
    const answer = await this.workshop.answer(job.data, { report, interrupt: interrupt.signal, stop: stop.signal });
    this.#active.delete(job);
    // With no answer the job's lock runs out, and another worker takes it.
    if (this.#ended) return new Promise(() => undefined);
    this.jobsDone++;
    return answer;
  }
}

import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import type { Report } from '../../common/progress.js';
import { type TaskCall, type TaskControls, whenAborted } from '../runner.js';
import { Board } from './board.js';
import type { Connection } from './connect.js';
import {
  type Answer,
  answerSchema,
  type Needs,
  PREFIX,
  progressSchema,
  type RunNotice,
  runNoticeSchema,
} from './protocol.js';

const SECONDS_A_NOTICE_LASTS = 20;

interface Pending {
  readonly order: TaskCall;
  readonly report: Report;
  readonly answer: (answer: Answer) => void;
  readonly fail: (error: unknown) => void;
}

/** One run's queue, from the side of the command that started it. */
export class RunQueue {
  readonly #id = randomUUID();
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #board: Board<RunNotice>;
  readonly #notice: RunNotice;
  /** A job that ran twice, because its worker seemed dead, finds nobody waiting the second time. */
  readonly #pending = new Map<string, Pending>();
  #jobs = 0;

  constructor(
    { redis, bullmq }: Connection,
    private readonly needs: Needs,
  ) {
    const options = { connection: redis, prefix: PREFIX };
    this.#board = new Board(redis, 'runs', runNoticeSchema);
    this.#notice = { ...needs, interrupted: [], stopped: [] };
    this.#queue = new bullmq.Queue(this.#id, options);
    this.#events = new bullmq.QueueEvents(this.#id, { ...options, lastEventId: '0' });
    // A lost connection shows when the notice cannot be posted.
    this.#queue.on('error', () => undefined);
    this.#events.on('error', () => undefined);
    this.#events.on('progress', ({ jobId, data }) => {
      const progress = progressSchema.safeParse(data);
      if (progress.success) this.#pending.get(jobId)?.report(progress.data);
    });
    this.#events.on('completed', ({ jobId, returnvalue }) => {
      const answer = answerSchema.safeParse(returnvalue);
      if (answer.success) this.#pending.get(jobId)?.answer(answer.data);
      else this.#pending.get(jobId)?.fail(new Error('a worker sent an answer that cannot be read'));
    });
    this.#events.on('failed', ({ jobId, failedReason }) => {
      this.#pending.get(jobId)?.fail(new Error(`the workers could not finish a job: ${failedReason}`));
    });
  }

  /** Must be called every few seconds. If the notice had lapsed, the queue was cleared away, and is filled again. */
  async announce(): Promise<void> {
    if (await this.#board.post(this.#id, this.#notice, SECONDS_A_NOTICE_LASTS)) return;
    await Promise.all([...this.#pending].map(([jobId, { order }]) => this.#add(jobId, order)));
  }

  async run(order: TaskCall, { report, interrupt, stop }: TaskControls): Promise<Answer> {
    const jobId = `job-${this.#jobs++}`;
    const listeners: (() => void)[] = [];
    const listIn = (list: string[]): void => {
      list.push(jobId);
      this.announce().catch(() => undefined);
    };
    try {
      return await new Promise<Answer>((answer, fail) => {
        this.#pending.set(jobId, { order, report, answer, fail });
        listeners.push(
          whenAborted(interrupt, () => listIn(this.#notice.interrupted)),
          whenAborted(stop, () => {
            listIn(this.#notice.stopped);
            fail(stop.reason);
          }),
        );
        this.#add(jobId, order).catch(fail);
      });
    } finally {
      this.#pending.delete(jobId);
      for (const unlisten of listeners) unlisten();
    }
  }

  failAll(error: Error): void {
    for (const { fail } of this.#pending.values()) fail(error);
  }

  /** Takes the run out of Redis. It waits for ever if Redis is gone. */
  async clear(): Promise<void> {
    await this.#board.remove(this.#id);
    await this.#queue.obliterate({ force: true });
  }

  async disconnect(): Promise<void> {
    await Promise.allSettled([this.#events.close(), this.#queue.close()]);
  }

  async #add(jobId: string, order: TaskCall): Promise<void> {
    const seconds = order.seconds === Infinity ? undefined : order.seconds;
    const data = { ...this.needs, order: { ...order, seconds } };
    await this.#queue.add(order.task, data, { jobId, removeOnComplete: true, removeOnFail: true });
  }
}

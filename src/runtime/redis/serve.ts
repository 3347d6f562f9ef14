import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../kernel/errors.js';
import { atMost } from './at-most.js';
import { Board } from './board.js';
import { type Connection, connect } from './connect.js';
import {
  mismatch,
  PREFIX,
  type RunNotice,
  runNoticeSchema,
  type WorkerNotice,
  workerNoticeSchema,
} from './protocol.js';
import { Shift } from './shift.js';
import { Workshop } from './workshop.js';

const MILLISECONDS_BETWEEN_LOOKS = 200;
const MILLISECONDS_FOR_REDIS = 3000;
const SECONDS_A_NOTICE_LASTS = 4;
const RUN_ID = /^[\da-f-]{36}$/;

export interface WorkerOptions {
  readonly redis: string;
  /** The plug-ins that runs may use. */
  readonly files: readonly string[];
  readonly workers?: number;
  readonly memory?: number;
}

/** Serves every run that it can, until `signal` aborts. */
export async function serve(options: WorkerOptions, signal: AbortSignal, log: (text: string) => void): Promise<void> {
  const connection = await connect(options.redis);
  try {
    const workshop = await Workshop.open(options.files, { ...options, onOutput: log });
    const server = new Server(connection, workshop, log);
    while (!signal.aborted) {
      await atMost(MILLISECONDS_FOR_REDIS, server.look());
      await sleep(MILLISECONDS_BETWEEN_LOOKS);
    }
    await atMost(MILLISECONDS_FOR_REDIS, server.leave());
    await workshop.close();
  } finally {
    connection.redis.disconnect();
  }
}

class Server {
  readonly #id = randomUUID();
  readonly #runs: Board<RunNotice>;
  readonly #workers: Board<WorkerNotice>;
  /** By run. One that was refused has no shift. */
  readonly #shifts = new Map<string, Shift | undefined>();
  #condition = '';
  #isLooking = false;

  constructor(
    private readonly connection: Connection,
    private readonly workshop: Workshop,
    private readonly log: (text: string) => void,
  ) {
    this.#runs = new Board(connection.redis, 'runs', runNoticeSchema);
    this.#workers = new Board(connection.redis, 'workers', workerNoticeSchema);
  }

  async look(): Promise<void> {
    const { address } = this.connection;
    if (this.#isLooking) return this.#tell(`Redis at ${address} does not answer. Still trying`);
    this.#isLooking = true;
    try {
      await this.#workers.post(this.#id, this.workshop.notice, SECONDS_A_NOTICE_LASTS);
      this.#tell(`ready at ${address}, for ${this.workshop.notice.slots} jobs at a time`);
      await this.#followRuns();
      for (const id of (await this.#workers.read()).lapsed) await this.#workers.remove(id);
    } catch (error) {
      this.#tell(`Redis at ${address} failed: ${messageOf(error)}. Still trying`);
    } finally {
      this.#isLooking = false;
    }
  }

  async leave(): Promise<void> {
    const ended = [...this.#shifts.values()].map((shift) => shift?.end());
    await Promise.all([...ended, this.#workers.remove(this.#id)]);
  }

  async #followRuns(): Promise<void> {
    const { notices, lapsed } = await this.#runs.read();
    for (const [run, notice] of notices) {
      if (RUN_ID.test(run) && !this.#shifts.has(run)) this.#shifts.set(run, this.#join(run, notice));
      this.#shifts.get(run)?.follow(notice);
    }
    const over = [...this.#shifts.keys()].filter((run) => !notices.has(run));
    for (const run of new Set([...over, ...lapsed])) await this.#clearAway(run);
  }

  #join(run: string, notice: RunNotice): Shift | undefined {
    const reason = mismatch(notice, this.workshop.notice);
    this.log(reason === undefined ? `joined run ${run}` : `refused run ${run}: ${reason}`);
    return reason === undefined ? new Shift(this.connection, run, notice, this.workshop) : undefined;
  }

  /** A run that was killed cannot do this itself. */
  async #clearAway(run: string): Promise<void> {
    const shift = this.#shifts.get(run);
    this.#shifts.delete(run);
    await shift?.end();
    if (shift !== undefined) this.log(`left run ${run} after ${shift.jobsDone} jobs`);
    if (RUN_ID.test(run)) {
      const queue = new this.connection.bullmq.Queue(run, { connection: this.connection.redis, prefix: PREFIX });
      queue.on('error', () => undefined);
      await queue.obliterate({ force: true }).finally(() => queue.close());
    }
    // Last, so that a run which was only asleep finds its notice gone, and fills its queue again.
    await this.#runs.remove(run);
  }

  #tell(condition: string): void {
    if (condition !== this.#condition) this.log(condition);
    this.#condition = condition;
  }
}

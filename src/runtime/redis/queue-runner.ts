import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, LimitReached, messageOf } from '../../kernel/errors.js';
import { digestOf } from '../../registry/plugin-sources.js';
import { version } from '../installation.js';
import type { Task } from '../job.js';
import { codeNames, pluginPathOf, pluginPaths, strategyPathOf } from '../named-files.js';
import { errorOf } from '../pool/failure.js';
import type { Finished, Runner, TaskCall, TaskControls } from '../runner.js';
import type { JobControls } from '../session.js';
import { type Connection, connect } from './connect.js';
import { objection, survivesJson } from './portable.js';
import { mismatch, type WorkerNeeds, type WorkerRecord } from './protocol.js';
import { RunQueue } from './run-queue.js';
import { waitAtMost } from './wait-at-most.js';

const MILLISECONDS_BETWEEN_POLLS = 500;
const MILLISECONDS_TO_CLEAR_UP = 1500;
/**
 * How many polls in a row may fail: to find a first worker, to reach Redis, and to find a worker again. That is 4
 * seconds, 7 seconds and a minute. The last is long enough to restart a worker.
 */
const MOST_FAILED_POLLS = { firstWorker: 8, redis: 14, nextWorker: 120 };

/** Sends tasks through Redis. Those that need this machine's files go to `local`. */
export async function queueRunner(url: string, options: object, local: Runner, controls: JobControls): Promise<Runner> {
  const names = codeNames(options);
  if (names.some((name) => name.startsWith('exec:'))) {
    throw new InputError('--exec does not go with --redis, since a worker never runs a command that it is sent');
  }
  if (names.some((name) => name.startsWith('npm:'))) {
    throw new InputError('an npm: cache does not go with --redis. Wrap it in a file with defineCache');
  }
  const strategies = names.filter(strategyPathOf);
  if (strategies.some(pluginPathOf)) throw new InputError("a strategy for a user's problem does not go with --redis");
  const paths = [...pluginPaths(options), ...strategies];
  const plugins = Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await digestOf(path)])));
  const runner = new QueueRunner(await connect(url), { version: version(), plugins }, local, controls);
  try {
    await runner.awaitWorkers();
    return runner;
  } catch (error) {
    await runner.close();
    throw error;
  }
}

class QueueRunner implements Runner {
  readonly #queue: RunQueue;
  readonly #timer = setInterval(() => this.#poll(), MILLISECONDS_BETWEEN_POLLS);
  readonly #pollsWithout = { redis: 0, worker: 0 };
  #slots = 0;
  #refusal?: string;
  #redisFault = 'no answer';
  #served = false;
  #broken?: Error;

  constructor(
    private readonly connection: Connection,
    private readonly needs: WorkerNeeds,
    private readonly local: Runner,
    private readonly controls: JobControls,
  ) {
    this.#queue = new RunQueue(connection, needs);
    this.#poll();
  }

  get capacity(): number {
    return Math.max(1, this.#slots);
  }

  async awaitWorkers(): Promise<void> {
    while (!this.#served) {
      if (this.#broken) throw this.#broken;
      if (this.controls.signal?.aborted) throw new LimitReached('interrupt', 'interrupted');
      await sleep(20);
    }
  }

  async run(call: TaskCall, controls: TaskControls, task: Task<unknown, unknown>): Promise<Finished> {
    if (this.#broken) throw this.#broken;
    const mustStay = objection(call, Object.keys(this.needs.plugins)) !== undefined || !survivesJson(call.input);
    if (mustStay) return this.local.run(call, controls, task);
    const answer = await this.#queue.run(call, controls);
    if ('failure' in answer) throw errorOf(answer.failure);
    return answer.finished;
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all([this.local.close(), waitAtMost(MILLISECONDS_TO_CLEAR_UP, this.#queue.clear())]);
    await waitAtMost(MILLISECONDS_TO_CLEAR_UP, this.#queue.disconnect());
    this.connection.redis.disconnect();
  }

  #poll(): void {
    if (++this.#pollsWithout.redis > MOST_FAILED_POLLS.redis) {
      this.#break(`lost Redis at ${this.connection.address}: ${this.#redisFault}`);
    }
    Promise.all([this.connection.workers.read(), this.#queue.announce()]).then(
      ([{ records }]) => this.#count([...records.values()]),
      (error) => {
        this.#redisFault = messageOf(error);
      },
    );
  }

  #count(workers: readonly WorkerRecord[]): void {
    this.#pollsWithout.redis = 0;
    const able = workers.filter((worker) => mismatch(this.needs, worker) === undefined);
    this.#slots = able.reduce((sum, { slots }) => sum + slots, 0);
    this.#refusal = workers.length === 0 ? undefined : mismatch(this.needs, workers[0]);
    this.#served ||= able.length > 0;
    this.#pollsWithout.worker = able.length > 0 ? 0 : this.#pollsWithout.worker + 1;
    if (this.#served && this.#pollsWithout.worker === 1) {
      this.controls.onWarning?.('no worker is left. Waiting a minute for another');
    }
    if (this.#pollsWithout.worker > (this.#served ? MOST_FAILED_POLLS.nextWorker : MOST_FAILED_POLLS.firstWorker)) {
      const command = ['worstcase worker --redis URL', ...Object.keys(this.needs.plugins)].join(' ');
      const fault = this.#refusal ? `will take this run: ${this.#refusal}` : 'is running';
      this.#break(`no worker at ${this.connection.address} ${fault}. Start one with: ${command}`);
    }
  }

  #break(message: string): void {
    this.#broken ??= new InputError(message);
    this.#queue.failAll(this.#broken);
  }
}

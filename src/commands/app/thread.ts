// What the thread of a `JobThread` runs.

import { type MessagePort, parentPort } from 'node:worker_threads';
import { LimitReached, messageOf } from '../../kernel/errors.js';
import { execute } from '../../runtime/execute.js';
import type { Job, Task } from '../../runtime/job.js';
import loadTask from '../../runtime/load-plugin.js';
import { pluginPaths } from '../../runtime/named-files.js';
import type { commonOptions } from '../../runtime/options.js';
import { Pool } from '../../runtime/pool/pool.js';
import type { Runner } from '../../runtime/runner.js';
import { type JobControls, RunnerSession } from '../../runtime/session.js';
import { Stopwatch } from '../../runtime/stopwatch.js';
import { JOBS, type JobAction, type JobEvent, QUERIES, type QueryName, type ThreadRequest } from './protocol.js';

/** One may check a long proof while the other answers keys. */
const QUERY_WORKERS = 2;
const QUERY_SECONDS = 60;

const screen = parentPort as MessagePort;
/** A note is a warning, or a line that users' code printed. */
const sendNote = (text: string): void => screen.postMessage(text);

/** The workers for queries stay alive, since starting them takes longer than a key press should. */
const queryPool = new Pool({ workers: QUERY_WORKERS, runsUsersCode: true, onOutput: sendNote });
const queryRunner: Runner = { capacity: QUERY_WORKERS, run: queryPool.run.bind(queryPool), close: async () => {} };

screen.on('message', serve);

async function serve({ port, ...request }: ThreadRequest): Promise<void> {
  const [interrupt, stopwatch] = [new AbortController(), new Stopwatch()];
  const send = (event: JobEvent<unknown>): void => port.postMessage(event);
  port.on('message', (action: JobAction) => (action === 'stop' ? interrupt.abort() : stopwatch[action]()));
  const controls: JobControls = {
    signal: interrupt.signal,
    stopwatch,
    onProgress: (progress) => send({ progress }),
    onWarning: (message) => sendNote(`warning: ${message}`),
    onOutput: sendNote,
  };
  try {
    if ('query' in request) send({ line: await answer(request.query, request.input, controls) });
    else {
      const job = (await JOBS[request.job]()) as unknown as Job<typeof commonOptions, unknown>;
      for await (const line of execute(job, request.options, controls)) send({ line });
    }
    send({ end: {} });
  } catch (thrown) {
    const wasStopped = thrown instanceof LimitReached && thrown.limit === 'interrupt';
    send({ end: wasStopped ? {} : { error: messageOf(thrown) } });
  } finally {
    port.close();
  }
}

async function answer(query: QueryName, input: object, controls: JobControls): Promise<unknown> {
  const task = (await QUERIES[query]()) as Task<unknown, unknown>;
  const session = new RunnerSession(queryRunner, QUERY_SECONDS, controls);
  try {
    for (const path of pluginPaths(input)) await session.run(loadTask, path, { label: path });
    return await session.run(task, input, { label: query });
  } finally {
    await session.close();
  }
}

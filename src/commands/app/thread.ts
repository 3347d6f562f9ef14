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
import {
  JOBS,
  type JobAction,
  type JobStart,
  QUERIES,
  type QueryName,
  type ThreadReply,
  type ThreadRequest,
} from './protocol.js';

/** One may check a long proof while the other answers keys. */
const QUERY_WORKERS = 2;
const QUERY_SECONDS = 60;

const port = parentPort as MessagePort;
const send = (reply: ThreadReply): void => port.postMessage(reply);
const running = new Map<number, Record<JobAction, () => void>>();

/** The workers for queries stay alive, since starting them takes longer than a key press should. */
const queryPool = new Pool({ workers: QUERY_WORKERS, runsUsersCode: true, onOutput: (note) => send({ note }) });
const queryRunner: Runner = { capacity: QUERY_WORKERS, run: queryPool.run.bind(queryPool), close: async () => {} };

port.on('message', (request: ThreadRequest) => {
  if ('command' in request) running.get(request.id)?.[request.command]();
  else void serve(request.id, request);
});

async function serve(id: number, request: JobStart): Promise<void> {
  const [interrupt, stopwatch] = [new AbortController(), new Stopwatch()];
  running.set(id, { pause: () => stopwatch.pause(), resume: () => stopwatch.resume(), stop: () => interrupt.abort() });
  const controls: JobControls = {
    signal: interrupt.signal,
    stopwatch,
    onProgress: (progress) => send({ id, progress }),
    onWarning: (message) => send({ note: `warning: ${message}` }),
    onOutput: (note) => send({ note }),
  };
  try {
    if ('query' in request) send({ id, line: await answer(request.query, request.input, controls) });
    else {
      const job = (await JOBS[request.job]()) as unknown as Job<typeof commonOptions, unknown>;
      for await (const line of execute(job, request.options, controls)) send({ id, line });
    }
    send({ id, end: {} });
  } catch (thrown) {
    const wasStopped = thrown instanceof LimitReached && thrown.limit === 'interrupt';
    send({ id, end: wasStopped ? {} : { error: messageOf(thrown) } });
  } finally {
    running.delete(id);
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

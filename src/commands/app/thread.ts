// What the thread of a `JobThread` runs.

import { type MessagePort, parentPort } from 'node:worker_threads';
import { LimitReached, messageOf } from '../../kernel/errors.js';
import { execute, type JobControls, Pause } from '../../runtime/execute.js';
import type { Job } from '../../runtime/job.js';
import type { commonOptions } from '../../runtime/options.js';
import { JOBS } from './menu.js';
import type { JobAction, ThreadReply, ThreadRequest } from './protocol.js';
import { QueryPool } from './query-pool.js';

type Start = Exclude<ThreadRequest, { command: string }>;

const port = parentPort as MessagePort;
const send = (reply: ThreadReply): void => port.postMessage(reply);
const running = new Map<number, Record<JobAction, () => void>>();
const queries = new QueryPool((note) => send({ id: -1, note }));

port.on('message', (request: ThreadRequest) => {
  if ('command' in request) running.get(request.id)?.[request.command]();
  else void serve(request);
});

async function serve(request: Start): Promise<void> {
  const { id } = request;
  const [interrupt, pause] = [new AbortController(), new Pause()];
  running.set(id, { pause: () => pause.pause(), resume: () => pause.resume(), stop: () => interrupt.abort() });
  const controls: JobControls = {
    signal: interrupt.signal,
    pause,
    onProgress: (progress) => send({ id, progress }),
    onWarning: (message) => send({ id, note: `warning: ${message}` }),
    onOutput: (note) => send({ id, note }),
  };
  try {
    for await (const line of linesOf(request, controls)) send({ id, line });
    send({ id, end: {} });
  } catch (thrown) {
    const wasStopped = thrown instanceof LimitReached && thrown.limit === 'interrupt';
    send({ id, end: wasStopped ? {} : { error: messageOf(thrown) } });
  } finally {
    running.delete(id);
  }
}

async function* linesOf(request: Start, controls: JobControls): AsyncGenerator<unknown> {
  if ('query' in request) yield await queries.answer(request.query, request.input, controls);
  else
    yield* execute(
      (await JOBS[request.job]()) as unknown as Job<typeof commonOptions, unknown>,
      request.options,
      controls,
    );
}

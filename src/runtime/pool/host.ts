// The process that holds the worker threads. A policy that exhausts memory can abort it, but not its owner.
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { TaskCall } from '../runner.js';
import { endProcessGroup } from './end-process-group.js';
import { hardLimit, MEGABYTE } from './memory.js';
import type { Assignment, Ending, FromHost, HostSettings, ToHost } from './messages.js';
import { Vitals } from './vitals.js';
import { TICK_SECONDS, Watchdog } from './watchdog.js';

interface Running {
  readonly vitals: Vitals;
  readonly watchdog: Watchdog;
  /** Its reason is the task's ending. */
  readonly abort: AbortController;
  wasStuck?: boolean;
}

const settings: HostSettings = JSON.parse(process.argv[2]);
const running = new Map<number, Running>();
const threads = new Piscina<Assignment, Ending>({
  filename: fileURLToPath(new URL('worker.js', import.meta.url)),
  minThreads: 1,
  maxThreads: settings.workers,
  idleTimeout: Infinity,
  // An idle worker must keep running its event loop, or a stray timer would fire in the next task.
  atomics: 'disabled',
  recordTiming: false,
  // Above the watchdog's limit, which ends a task more gently than V8 does.
  resourceLimits: { maxOldGenerationSizeMb: Math.ceil((1.25 * hardLimit(settings.bytes)) / MEGABYTE) },
});
// An idle worker that dies is replaced, and no task is the worse for it.
threads.on('error', () => undefined);

// The channel closes however the owner ends, also when it is killed.
process.on('disconnect', () => endProcessGroup(process.pid));
if (!process.connected) endProcessGroup(process.pid);
process.on('message', (message: ToHost) => {
  const task = running.get(message.id);
  if ('order' in message) void start(message.id, message.order, message.interrupted);
  else if (message.command === 'interrupt') task?.vitals.interrupt();
  else task?.abort.abort({ failure: { kind: 'limit', limit: 'interrupt', message: 'interrupted' } } satisfies Ending);
});
setInterval(lookAtTasks, TICK_SECONDS * 1000);

function send(message: FromHost): void {
  process.send?.(message, () => undefined);
}

async function start(id: number, order: TaskCall, interrupted: boolean): Promise<void> {
  const vitals = Vitals.fresh(settings.suspect !== undefined);
  if (interrupted) vitals.interrupt();
  const task = { vitals, watchdog: new Watchdog(vitals, settings, order.seconds), abort: new AbortController() };
  running.set(id, task);
  const { port1: listening, port2: progress } = new MessageChannel();
  listening.on('message', (report) => send({ id, progress: report }));

  const assignment = { order, settings, vitals: vitals.buffer, progress };
  const ending = await threads
    .run(assignment, { signal: task.abort.signal, transferList: [progress] as never })
    .catch((error) => endingOf(error, task));
  running.delete(id);
  for (let late = receiveMessageOnPort(listening); late; late = receiveMessageOnPort(listening)) {
    send({ id, progress: late.message });
  }
  listening.close();
  send({ id, ending });
}

function endingOf(error: NodeJS.ErrnoException, { abort, watchdog }: Running): Ending {
  if (abort.signal.aborted) return abort.signal.reason;
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') return watchdog.outOfMemory();
  return { failure: { kind: 'other', message: `a worker failed: ${error.message}`, stack: error.stack } };
}

function lookAtTasks(): void {
  if (running.size === 0) return;
  const { user, system } = process.cpuUsage();
  const reading = { bytes: process.memoryUsage.rss(), processorSeconds: (user + system) / 1e6 };
  for (const [id, task] of running) {
    const ending = task.watchdog.tick(reading);
    if (ending !== undefined) task.abort.abort(ending);
    const { stuck } = task.watchdog;
    if (stuck !== undefined || task.wasStuck) send({ id, stuck });
    task.wasStuck = stuck !== undefined;
  }
}

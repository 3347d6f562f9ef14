// The process that holds the worker threads. A policy that exhausts memory can abort it, but not its owner.
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { TaskCall } from '../runner.js';
import { endProcessGroup, STOP_SIGNALS } from './end-process-group.js';
import { hardLimit, MEGABYTE } from './memory.js';
import type { FromHost, HostSettings, TaskOutcome, ToHost, WorkerInput } from './messages.js';
import { SharedTaskState } from './shared-task-state.js';
import { TICK_SECONDS, Watchdog } from './watchdog.js';

interface Running {
  readonly shared: SharedTaskState;
  readonly watchdog: Watchdog;
  /** Kills the task's thread. The reason given to it becomes the task's outcome. */
  readonly abort: AbortController;
  wasStuck?: boolean;
}

const settings: HostSettings = JSON.parse(process.argv[2]);
const running = new Map<string, Running>();
const threads = new Piscina<WorkerInput, TaskOutcome>({
  filename: fileURLToPath(new URL('worker.js', import.meta.url)),
  minThreads: 1,
  maxThreads: settings.workers,
  idleTimeout: Infinity,
  // An idle worker must keep running its event loop, or a leftover timer would fire in the next task.
  atomics: 'disabled',
  recordTiming: false,
  // Above the watchdog's limit, which ends a task more gently than V8 does.
  resourceLimits: { maxOldGenerationSizeMb: Math.ceil((1.25 * hardLimit(settings.bytes)) / MEGABYTE) },
});
// An idle worker that dies is replaced, and no task is affected.
threads.on('error', () => undefined);

// Ctrl-C on Windows, and a scheduler's signals, reach every process. The owner decides when the work is to end.
for (const signal of STOP_SIGNALS) process.on(signal, () => undefined);
// The channel closes however the owner ends, also when it is killed.
process.on('disconnect', () => endProcessGroup(process.pid));
if (!process.connected) endProcessGroup(process.pid);
process.on('message', (message: ToHost) => {
  const task = running.get(message.id);
  if ('call' in message) void start(message.id, message.call, message.interrupted);
  else if (message.command === 'interrupt') task?.shared.interrupt();
  else
    task?.abort.abort({ failure: { kind: 'limit', limit: 'interrupt', message: 'interrupted' } } satisfies TaskOutcome);
});
setInterval(checkTasks, TICK_SECONDS * 1000);

function send(message: FromHost): void {
  process.send?.(message, () => undefined);
}

async function start(id: string, call: TaskCall, interrupted: boolean): Promise<void> {
  const shared = SharedTaskState.fresh(settings.suspect !== undefined);
  if (interrupted) shared.interrupt();
  const task = { shared, watchdog: new Watchdog(shared, settings, call.seconds), abort: new AbortController() };
  running.set(id, task);
  const { port1: listening, port2: progress } = new MessageChannel();
  listening.on('message', (report) => send({ id, progress: report }));

  const input = { call, settings, shared: shared.buffer, progress };
  const outcome = await threads
    .run(input, { signal: task.abort.signal, transferList: [progress] as never })
    .catch((error) => outcomeOf(error, task));
  running.delete(id);
  for (let late = receiveMessageOnPort(listening); late; late = receiveMessageOnPort(listening)) {
    send({ id, progress: late.message });
  }
  listening.close();
  send({ id, outcome });
}

function outcomeOf(error: NodeJS.ErrnoException, { abort, watchdog }: Running): TaskOutcome {
  if (abort.signal.aborted) return abort.signal.reason;
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') return watchdog.outOfMemory();
  return { failure: { kind: 'other', message: `a worker failed: ${error.message}`, stack: error.stack } };
}

function checkTasks(): void {
  if (running.size === 0) return;
  const { user, system } = process.cpuUsage();
  const usage = { bytes: process.memoryUsage.rss(), processorSeconds: (user + system) / 1e6 };
  for (const [id, task] of running) {
    const outcome = task.watchdog.tick(usage);
    if (outcome !== undefined) task.abort.abort(outcome);
    const { stuck } = task.watchdog;
    if (stuck !== undefined || task.wasStuck) send({ id, stuck });
    task.wasStuck = stuck !== undefined;
  }
}

// What each worker thread runs.
import { setTimeout as sleep } from 'node:timers/promises';
import { watchPolicies } from '../../common/guard.js';
import { findExport } from '../find-export.js';
import type { Task } from '../job.js';
import { perform } from '../runner.js';
import { confineThisThread, takeUncaughtError } from './confine.js';
import { failureOf } from './failure.js';
import { lenderFor } from './lender.js';
import type { TaskOutcome, WorkerInput } from './messages.js';
import { SharedTaskState } from './shared-task-state.js';
import { throttled } from './throttle.js';

const MILLISECONDS_TO_RETURN_PAGES = 100;

confineThisThread();

export default async function work(input: WorkerInput): Promise<TaskOutcome> {
  const { settings, progress } = input;
  const shared = new SharedTaskState(input.shared);
  const outcome = await attempt(input, shared).catch((thrown) => ({ failure: failureOf(thrown) }));
  progress.close();
  await releaseMemory(settings.bytes);
  const uncaught = settings.runsUsersCode ? await takeUncaughtError() : undefined;
  if (uncaught === undefined) return outcome;
  return { crash: { kind: 'uncaught', ...shared.position, ...uncaught } };
}

async function attempt({ call, settings, progress }: WorkerInput, shared: SharedTaskState): Promise<TaskOutcome> {
  const task = await findExport<Task<unknown, unknown>>(call.task);
  const { suspect, bytes } = settings;
  const inspect = suspect === undefined ? undefined : (await import('./reproduce.js')).reproducer(suspect, shared);
  watchPolicies({
    callCounter: shared.callCounter,
    announce: (policy) => shared.announce(policy),
    announceLongCall: (owner) => shared.announceLongCall(owner),
    inspect,
  });

  const { report, flush } = throttled((latest) => progress.postMessage(latest));
  const limits = { seconds: call.seconds, bytes, interrupted: () => shared.interrupted };
  const lender = await lenderFor(call, settings);
  shared.start();
  const finished = await perform(task, call.input, limits, report, lender.lend).finally(lender.close);
  flush();
  return { finished };
}

/** The limit is on resident memory, so one task's garbage would count against the next. */
async function releaseMemory(allowed: number): Promise<void> {
  const { rss, heapTotal, arrayBuffers } = process.memoryUsage();
  if (rss < allowed / 2 || heapTotal + arrayBuffers < allowed / 8) return;
  const { gc } = globalThis as { gc?: () => void };
  // The first pass finds the dead buffers, and the second waits until they are freed.
  gc?.();
  gc?.();
  await sleep(MILLISECONDS_TO_RETURN_PAGES);
}

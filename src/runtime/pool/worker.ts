// What each worker thread runs.
import { setTimeout as sleep } from 'node:timers/promises';
import { watchPolicies } from '../../common/guard.js';
import { perform } from '../perform.js';
import type { Task } from '../task.js';
import { confineThisThread, takeStray } from './confine.js';
import { failureOf } from './failure.js';
import type { Assignment, Ending } from './messages.js';
import { throttled } from './throttle.js';
import { Vitals } from './vitals.js';

const MILLISECONDS_TO_RETURN_PAGES = 100;

confineThisThread();

export default async function work(assignment: Assignment): Promise<Ending> {
  const { settings, progress } = assignment;
  const vitals = new Vitals(assignment.vitals);
  const ending = await attempt(assignment, vitals).catch((thrown) => ({ failure: failureOf(thrown) }));
  progress.close();
  await releaseMemory(settings.bytes);
  const stray = settings.runsUsersCode ? await takeStray() : undefined;
  if (stray === undefined) return ending;
  return { trouble: { kind: 'stray', policy: vitals.whereabouts.policy, ...stray } };
}

async function attempt({ order, settings, progress }: Assignment, vitals: Vitals): Promise<Ending> {
  const task = await findTask(order.task);
  const { suspect, bytes } = settings;
  const inspect = suspect === undefined ? undefined : (await import('./second-look.js')).inspector(suspect, vitals);
  watchPolicies({ pulse: vitals.pulse, announce: (policy) => vitals.announce(policy), inspect });

  const { report, flush } = throttled((latest) => progress.postMessage(latest));
  const limits = { seconds: order.seconds, bytes, interrupted: () => vitals.interrupted };
  vitals.start();
  const finished = await perform(task, order.input, limits, report);
  flush();
  return { finished };
}

async function findTask(name: string): Promise<Task<unknown, unknown>> {
  const [, path, exported = 'default'] = /^([a-z][a-z/-]*)(?:#(\w+))?$/.exec(name) ?? [];
  if (path === undefined) throw new Error(`"${name}" is not the name of a task`);
  const file = path.includes('/') ? path : `commands/tasks/${path}`;
  return (await import(`../../${file}.js`))[exported];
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

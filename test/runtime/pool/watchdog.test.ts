import { expect, test } from 'vitest';
import { InputError, LimitReached, PolicyFault } from '../../../src/kernel/errors.js';

import { errorOf, failureOf } from '../../../src/runtime/pool/failure.js';
import { SharedTaskState } from '../../../src/runtime/pool/shared-task-state.js';
import { throttled } from '../../../src/runtime/pool/throttle.js';
import { TICK_SECONDS, Watchdog } from '../../../src/runtime/pool/watchdog.js';

const GIGABYTE = 2 ** 30;

/** Plays a minute to a watchdog, and returns how and when it ended the task. */
function watch({
  callCount = (_: number) => 1,
  bytes = (_: number) => 0,
  load = 1,
  runsUsersCode = true,
  limit = Infinity,
  beginsLongCall = (_: number): boolean => false,
}) {
  const shared = SharedTaskState.fresh(false);
  const watchdog = new Watchdog(shared, { workers: 1, bytes: 4 * GIGABYTE, runsUsersCode }, limit);
  shared.start();
  shared.announce('paging/mine');
  for (let tick = 0; tick * TICK_SECONDS < 60; tick++) {
    const seconds = tick * TICK_SECONDS;
    shared.callCounter[0] = callCount(tick);
    if (beginsLongCall(tick)) shared.announceLongCall('claim mine: holds()');
    const outcome = watchdog.tick({ bytes: bytes(seconds), processorSeconds: seconds * load });
    if (outcome !== undefined) return { ...outcome, seconds: Math.round(seconds) };
  }
  return undefined;
}

test('one call that computes for five seconds is a hang, and one that waits gets longer', () => {
  expect(watch({})).toEqual({ crash: { kind: 'hang', policy: 'paging/mine' }, seconds: 5 });
  expect(watch({ load: 0 })).toMatchObject({ crash: { kind: 'hang' }, seconds: 20 });
});

test('many calls, an engine at work and a built-in policy are no hang', () => {
  expect(watch({ callCount: (tick) => 2 * tick + 1 })).toBeUndefined();
  expect(watch({ callCount: () => 2 })).toBeUndefined();
  expect(watch({ runsUsersCode: false })).toBeUndefined();
});

test("memory is a policy's fault only if one of its calls took it", () => {
  const bytes = (seconds: number) => seconds * GIGABYTE;
  expect(watch({ bytes })).toMatchObject({ crash: { kind: 'runaway-call', policy: 'paging/mine' }, seconds: 1 });
  expect(watch({ bytes, callCount: () => 2 })).toEqual({ crash: { kind: 'out-of-memory' }, seconds: 5 });
});

test('a task that ignores its time limit is ended', () => {
  expect(watch({ callCount: () => 2, limit: 2 })).toMatchObject({ failure: { limit: 'time' }, seconds: 23 });
});

test('past the time limit, a call that waits gets no longer than one that computes', () => {
  expect(watch({ load: 0, limit: 1 })).toMatchObject({ crash: { kind: 'hang' }, seconds: 5 });
  expect(watch({ load: 0, limit: 9 })).toMatchObject({ crash: { kind: 'hang' }, seconds: 9 });
});

test('a long call may take all the time of its task, and is named if it goes on after that', () => {
  const once = { callCount: (tick: number) => tick, beginsLongCall: (tick: number) => tick === 0 };
  const message = expect.stringContaining('claim mine: holds() did not return');
  expect(watch(once)).toBeUndefined();
  expect(watch({ ...once, limit: 10 })).toMatchObject({ failure: { limit: 'time', message }, seconds: 12 });
  expect(watch({ ...once, limit: 10, beginsLongCall: (tick) => tick % 10 === 0 })).toMatchObject({ seconds: 35 });
});

test.each([
  new InputError('bad'),
  new LimitReached('size', 'too large'),
  new PolicyFault('paging/mine', 'threw', [0, 1]),
])('an error keeps its class on the way from a worker: %s', (error) => {
  expect(errorOf(JSON.parse(JSON.stringify(failureOf(error))))).toStrictEqual(error);
});

test('a flood of progress is thinned, but every new bracket and the last report get through', () => {
  const sent: { lower?: string; states?: number }[] = [];
  const { report, flush } = throttled((progress) => sent.push(progress));
  for (let states = 1; states <= 3000; states++) report({ stage: '', states, lower: String(states >> 10) });
  flush();
  expect(sent.length).toBeLessThan(100);
  expect(sent.map(({ states }) => states)).toEqual(expect.arrayContaining([1, 1024, 2048, 3000]));
});

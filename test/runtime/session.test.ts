import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { RunnerSession } from '../../src/runtime/session.js';
import { Stopwatch } from '../../src/runtime/stopwatch.js';
import { echoTask, manualRunner } from './support/fakes.js';

const request = { label: 'echo' };
const pass = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('tasks start in order, no more at once than there are workers, each with its whole time', async () => {
  const runner = manualRunner(2);
  const session = new RunnerSession(runner, 7, {});
  const [first] = [1, 2, 3].map((input) => session.run(echoTask, input, request));
  await pass(5000);
  expect(runner.started.map(({ call }) => call.input)).toEqual([1, 2]);
  runner.started[0].finish({ output: 'one' });
  expect(await first).toBe('one');
  await pass();
  expect(runner.started[2].call).toEqual({ task: 'echo', input: 3, seconds: 7 });
});

test('a pause holds tasks back and stops the clock', async () => {
  const [runner, stopwatch] = [manualRunner(1), new Stopwatch()];
  const session = new RunnerSession(runner, undefined, { stopwatch });
  await pass(1000);
  stopwatch.pause();
  void session.run(echoTask, 1, request);
  await pass(60_000);
  expect([runner.started.length, session.clock()]).toEqual([0, 1]);
  stopwatch.resume();
  await pass(2000);
  expect([runner.started.length, session.clock()]).toEqual([1, 3]);
});

test('an interrupt ends budgets at once, also during a pause, and gives up on the rest after a grace', async () => {
  const [runner, stopwatch, user] = [manualRunner(1), new Stopwatch(), new AbortController()];
  const session = new RunnerSession(runner, undefined, { stopwatch, signal: user.signal });
  stopwatch.pause();
  const endings = Promise.allSettled([1, 2].map((input) => session.run(echoTask, input, request)));
  user.abort();
  await pass();
  expect(runner.started[0].controls).toMatchObject({ interrupt: { aborted: true }, stop: { aborted: false } });
  await pass(3000);
  expect(await endings).toMatchObject([{ reason: { limit: 'interrupt' } }, { reason: { limit: 'interrupt' } }]);
  expect(runner.started).toHaveLength(1);

  const last = session.run(echoTask, 3, { ...request, finishing: true });
  await pass(1000);
  expect(runner.started[1].controls.interrupt.aborted).toBe(false);
  runner.started[1].finish({ output: 'shrunk' });
  expect(await last).toBe('shrunk');
});

test('closing drops what runs and what waits', async () => {
  const runner = manualRunner(1);
  const session = new RunnerSession(runner, undefined, {});
  const endings = Promise.allSettled([1, 2].map((input) => session.run(echoTask, input, request)));
  await pass();
  await session.close();
  expect((await endings).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(runner.started).toHaveLength(1);
});

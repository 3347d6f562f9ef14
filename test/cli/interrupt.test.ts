import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { lruFile } from '../runtime/support/policies.js';
import { eventually, start } from '../runtime/support/processes.js';
import { scratch } from '../support/cli.js';

const SIGNALS = [
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
] as const;

/** At k=3 and k=5 it says so, and then waits for ever. */
const STALLS = lruFile(
  'mine',
  `if ([3, 5].includes(cache.capacity)) {
    console.log('stalled');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }`,
);

function savedSizes(cwd: string) {
  return JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')).entries.map(({ params }) => params.k);
}

test.each(SIGNALS)('%s, sent twice to the command and its host, keeps the best so far', async (signal, code) => {
  const announce = `if (!process.getBuiltinModule('node:worker_threads').isMainThread) console.log('host', process.pid);`;
  const cwd = scratch({ 'mine.ts': lruFile('mine', '', announce) });
  const flags = ['--time', '10m', '--workers', '1', '--resume', 'records', '--out', 'out.json', '--json'];
  const { child, printed, exit } = start(['hunt', './mine.ts', 'k=2', ...flags], cwd);
  // The records show that the search is under way.
  await eventually(() => expect(readdirSync(join(cwd, 'records')).join()).toMatch(/hunt.*hunt/));
  const host = Number(/host (\d+)/.exec(printed.stderr)?.[1]);
  for (const _ of [1, 2]) {
    process.kill(host, signal);
    child.kill(signal);
    await sleep(5);
  }
  expect([await exit, printed.stderr]).toEqual([code, expect.stringMatching(/worstcase: interrupted\n$/)]);
  expect(JSON.parse(printed.stdout)).toMatchObject({ ratio: '2', limit: 'interrupt' });
  expect(savedSizes(cwd)).toEqual([2]);
});

test.each([
  ['SIGTERM', 143],
  ['SIGINT', 130],
] as const)(
  '%s, repeated a second later, keeps the points on both sides of one that is stuck',
  async (signal, code) => {
    const cwd = scratch({ 'mine.ts': STALLS });
    const args = ['ratio', './mine.ts', 'k=2,3,1,4,5', '--workers', '2', '--out', 'out.json'];
    const { child, printed, exit } = start(args, cwd);
    await eventually(() => expect(printed.stderr).toMatch(/stalled.*stalled/s));
    child.kill(signal);
    await sleep(1000);
    child.kill(signal);
    expect([await exit, savedSizes(cwd)]).toEqual([code, [2, 1, 4]]);
  },
);

test.each(SIGNALS)('%s removes the copy of standard input', async (signal, code) => {
  const temporary = scratch();
  const copies = () => readdirSync(temporary).filter((name) => existsSync(join(temporary, name, 'trace')));
  const { child, exit } = start(['run', 'lru', 'k=2', '--trace', '-'], temporary, { TMPDIR: temporary });
  child.stdin.write('a\nb\n');
  await eventually(() => expect(copies()).toHaveLength(1));
  child.kill(signal);
  expect([await exit, copies()]).toEqual([code, []]);
});

test('SIGTERM ends the wait for a trace in a named pipe', async () => {
  const cwd = scratch();
  execFileSync('mkfifo', ['pipe'], { cwd });
  const copies = () => readdirSync(cwd).filter((name) => existsSync(join(cwd, name, 'trace')));
  const { child, exit } = start(['run', 'lru', 'k=2', '--trace', 'pipe'], cwd, { TMPDIR: cwd });
  await eventually(() => expect(copies()).toHaveLength(1));
  child.kill('SIGTERM');
  expect([await exit, copies()]).toEqual([143, []]);
});

test('a third Ctrl-C ends even a write to a pipe that nobody reads', async () => {
  const cwd = scratch();
  execFileSync('mkfifo', ['pipe'], { cwd });
  const { child, printed, exit } = start(['run', 'lru', 'k=2', '--seq', 'a', '--out', 'pipe', '--json'], cwd);
  await eventually(() => expect(printed.stdout).toContain('"ratio"'));
  while (child.kill('SIGINT')) await sleep(400);
  expect([await exit, child.signalCode]).toEqual([null, 'SIGINT']);
});

test('SIGTERM ends a watch', async () => {
  const cwd = scratch({ 'mine.ts': lruFile('mine') });
  const { child, printed, exit } = start(['ratio', './mine.ts', 'k=2', '--watch'], cwd);
  await eventually(() => expect(printed.stderr).toContain('Watching'));
  child.kill('SIGTERM');
  expect(await exit).toBe(143);
});

test('a reader that leaves early does not cost the file', async () => {
  const cwd = scratch({ 'mine.ts': STALLS });
  const { child, exit } = start(['ratio', './mine.ts', 'k=2,3', '--workers', '1', '--out', 'out.json', '--json'], cwd);
  child.stdout.destroy();
  expect([await exit, savedSizes(cwd)]).toEqual([141, [2]]);
});

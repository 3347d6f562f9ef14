import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../../support/cli.js';
import { lruFile } from '../support/policies.js';
import { eventually, start } from '../support/processes.js';

function runMine(source: string, ...flags: string[]) {
  const cwd = scratch({ 'mine.ts': source });
  return worstcase(['run', './mine.ts', 'k=2', '--seq', 'a a b a b c d', '--json', ...flags], { cwd });
}

function isRunning(pid: string) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).startsWith('Z');
  } catch {
    return false;
  }
}

test.each([
  ['for (;;);', 'hung'],
  ['for (const all = []; ; ) all.push(new Uint8Array(1e6).fill(1))', 'exhausted memory'],
  ['process.exit(0)', 'called process.exit(0)'],
  ["setTimeout(() => { throw new Error('late'); }, 10)", 'threw from a timer or a promise: late'],
])('a policy that runs `%s` is named, with the shortest sequence', async (code, reason) => {
  const { exit, stdout, stderr } = await runMine(lruFile('mine', code), '--memory', '300MB');
  expect(stderr).toContain(`worstcase: policy paging/mine ${reason}`);
  expect(stderr).toMatch(/\nSequence that shows it: 0 1 2\n$/);
  expect([exit, stdout]).toEqual([2, '']);
});

test('a file that exits as it loads is an error, and not a success', async () => {
  const { exit, stderr } = await runMine(lruFile('mine', '', 'process.exit(0);'));
  expect(exit).toBe(2);
  expect(stderr).toMatch(/^worstcase: cannot load .\/mine.ts: called process.exit\(0\) \(mine.ts:\d+\)\n$/);
});

test('what a policy prints stays out of the results, and its timers do not keep the command alive', async () => {
  const onLoad = "console.log('loaded'); setInterval(() => {}, 1000);";
  const { exit, lines, stderr } = await runMine(lruFile('mine', "process.stdout.write('\\x1b[2J\\n')", onLoad));
  expect([exit, lines]).toMatchObject([0, [{ online: '4' }]]);
  expect(stderr).toContain('loaded\n');
  expect(stderr).toContain('\\x1b[2J\n');
});

test('the workers end when the command is killed', async () => {
  const cwd = scratch({ 'mine.ts': lruFile('mine', "console.log('host', process.pid); for (;;);") });
  const { child, printed } = start(['run', './mine.ts', 'k=1', '--seq', 'a b'], cwd);
  const host = await eventually(() => (/host (\d+)\n/.exec(printed.stderr) as RegExpExecArray)[1]);
  expect(isRunning(host)).toBe(true);
  child.kill('SIGKILL');
  await eventually(() => expect(isRunning(host)).toBe(false));
});

test('a state space that does not fit ends at the memory limit, with its bracket', async () => {
  const { exit, lines } = await worstcase(['game', 'reordering', 'k=1', 'r=9', '--memory', '50MB', '--json']);
  expect([exit, lines]).toMatchObject([3, [{ ratio: null, stopped: expect.stringContaining('--memory') }]]);
});

import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { progressText } from '../../src/cli/progress-text.js';
import { overallExit } from '../../src/commands/command.js';
import { lruFile } from '../runtime/support/policies.js';
import { eventually, start } from '../runtime/support/processes.js';
import { root, scratch, worstcase } from '../support/cli.js';

test('no arguments in a pipe print help, and --version the version', async () => {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(await worstcase([])).toMatchObject({ exit: 0, stdout: expect.stringContaining('Examples:') });
  expect(await worstcase(['--version'])).toMatchObject({ exit: 0, stdout: `${version}\n` });
});

test.each([
  [['hnut'], 'Did you mean hunt?'],
  [['run', '--sqe', 'a'], 'Did you mean --seq?'],
  [['run', 'lru', '--k', '3'], 'A parameter is written k=VALUE'],
  [['run', 'lru', 'k=3', '--seq', 'a', 'b'], 'a value with spaces goes in quotes'],
  [['run', 'lru', 'k=2', '--seq', 'a', '--time', '5x'], 'bad --time 5x: expected'],
  [['run', 'lru', 'k=2', '--seq', 'a', '--no-header'], '--no-header does not go with'],
  [['run', 'l\x1b[2Jru', 'k=2', '--seq', 'a'], 'l\\x1b[2Jru'],
])('%j is refused in plain words', async (args, message) => {
  const { exit, stdout, stderr } = await worstcase(args);
  expect([exit, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a closed pipe ends the command quietly', async () => {
  const { child, printed, exit } = start(['run', 'lru', 'k=1..50', '--seq', 'a', '--json']);
  child.stdout.destroy();
  expect([await exit, printed.stderr]).toEqual([141, '']);
});

test('--watch outlives an error, sees a file that is replaced, and ends at Ctrl-C', async () => {
  const cwd = scratch({ 'mine.ts': 'export default (' });
  const { child, printed, exit } = start(['hunt', './mine.ts', 'k=2', '--evals', '20', '--watch', '--json'], cwd);
  await eventually(() => expect(printed.stderr).toMatch(/cannot load .*Watching mine.ts/s));
  writeFileSync(join(cwd, 'draft'), lruFile('mended'));
  renameSync(join(cwd, 'draft'), join(cwd, 'mine.ts'));
  await eventually(() => expect(JSON.parse(printed.stdout).policy).toBe('paging/mended'));
  child.kill('SIGINT');
  expect(await exit).toBe(130);
});

test('a refutation outranks a limit, and an error both', () => {
  expect([[], [0, 3], [3, 1], [1, 2], [2, 130]].map(overallExit)).toEqual([0, 3, 1, 2, 130]);
});

test('a progress line', () => {
  const progress = { label: 'a\nb', stage: 'solving', done: 0.25, states: 1234567, lower: '7/4', upper: '2' };
  expect(progressText(progress, 65, true)).toBe(
    '1m05s  [####------------] 25%  a\\x0ab  ratio 7/4 to 2  solving  1,234,567 states',
  );
});

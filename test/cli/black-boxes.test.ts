import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

const SEQUENCE = ['k=3', '--seq', '(a b c a d b e)^5', '--json'];

test('lru-cache is LRU, and quick-lru holds more than it says', async () => {
  const { lines, stderr } = await worstcase([
    'run',
    'lru,docs/examples/lru-cache.ts,docs/examples/quick-lru.ts',
    ...SEQUENCE,
  ]);
  expect(lines[1].online).toBe(lines[0].online);
  expect(stderr).toContain('paging/quick-lru holds up to 5 keys at k=3');
  expect(stderr).not.toContain('paging/lru-cache holds');
});

test('the example program is FIFO', async () => {
  const program = await worstcase(['run', '--exec', 'node docs/examples/fifo-program.mjs', ...SEQUENCE]);
  const fifo = await worstcase(['run', 'fifo', ...SEQUENCE]);
  expect(program.lines[0].online).toBe(fifo.lines[0].online);
  expect(program.stderr).not.toContain('warning');
});

test.each([
  ['echo broken >&2; exit 7', /exited with code 7 before it answered "reset 3"[\s\S]*broken/],
  ['echo ok; echo maybe; cat >/dev/null', /answered "maybe" to "get 0"/],
])('blames the program %s', async (command, message) => {
  const { exit, stderr } = await worstcase(['run', '--exec', command, ...SEQUENCE]);
  expect([exit, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a program that hangs is blamed, and what it started is ended', async () => {
  const cwd = scratch();
  const { exit, stderr } = await worstcase(['run', '--exec', 'sleep 100 & echo $! >pid; wait', ...SEQUENCE], { cwd });
  expect([exit, stderr]).toEqual([2, expect.stringContaining('hung: it gave no answer to "reset 3"')]);
  const pid = readFileSync(join(cwd, 'pid'), 'utf8').trim();
  const stateOf = () => execFileSync('sh', ['-c', `ps -o stat= -p ${pid} || true`], { encoding: 'utf8' }).trim();
  await expect.poll(stateOf, { timeout: 10_000 }).toMatch(/^(Z.*)?$/);
}, 120_000);

import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

const LOOP = 'a\nb\nc\n'.repeat(20);

test('standard input serves every policy and size, and leaves no copy', async () => {
  const folder = scratch();
  const args = ['run', 'lru,random', 'k=2,3', '--trace', '-', '--bound', '1', '--json'];
  const { lines, exit } = await worstcase(args, { input: gzipSync(LOOP), env: { TMPDIR: folder } });
  expect(lines).toMatchObject([
    { online: '60', offline: '31', ratio: '60/31', missRatio: '1', verdict: 'inconclusive' },
    { online: '3', offline: '3', missRatio: '1/20', trace: { file: 'standard input', requests: 60, keys: 3 } },
    { policy: 'paging/random', estimate: { samples: 1000 } },
    { policy: 'paging/random', online: '3' },
  ]);
  expect(lines[0]).not.toHaveProperty('worstCase');
  expect(exit).toBe(3);
  expect(readdirSync(folder)).toEqual([]);
});

test('people see the columns, the worst case and a curve', async () => {
  const { stdout } = await worstcase(['run', 'lru', 'k=2,3', '--trace', 't.csv'], {
    cwd: scratch({ 't.csv': `url\n${LOOP}` }),
  });
  expect(stdout).toContain('key: column 1 (url)');
  expect(stdout).toMatch(/paging\/lru +k=2 +60 +100.00% +31 +1.935 +4 at k=4/);
  expect(stdout).toMatch(/k=3 +5.00% +██\n/);
});

test('sizes count for a generalized policy alone', async () => {
  const cwd = scratch({ 't.csv': 'key,size\n1,4\n1,8\n2,99\n1,8\n' });
  const { lines } = await worstcase(['run', 'lru,generalized/lru', 'k=10', 'cost=bit', '--trace', 't.csv', '--json'], {
    cwd,
  });
  expect(lines).toMatchObject([{ online: '2' }, { online: '111', offline: '111', missRatio: '111/119' }]);
});

test('keys are page numbers where the pages are described', async () => {
  const args = ['run', 'generalized/lru', 'k=1', 'costs=1,5,9', '--trace', '-', '--json'];
  expect((await worstcase(args, { input: '2\n1\n2\n' })).lines[0].online).toBe('23');
});

import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { seededCoin } from '../../src/common/seeded-coin.js';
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

test('--where may be repeated, on JSON Lines from standard input', async () => {
  const rows = [
    ['get', 'a'],
    ['delete', 'a'],
    ['set', 'b'],
    ['get', 'a'],
  ];
  const input = gzipSync(rows.map(([op, key], time) => JSON.stringify({ time, op, key })).join('\n'));
  const args = ['run', 'lru', 'k=1', '--trace', '-', '--no-worst-case'];
  const all = await worstcase(args, { input });
  expect(all.stderr).toContain('standard input: the op field has a delete in 1 row');
  expect(all.stdout).toContain('not used: the time field, the op field');
  const kept = await worstcase([...args, '--json', '--where', 'op=get', '--where', 'op=set'], { input });
  expect(kept).toMatchObject({ stderr: '', lines: [{ requests: 3, online: '3', trace: { format: 'jsonl' } }] });
});

test('costs with decimals are exact, and count for a generalized policy alone', async () => {
  const args = ['run', 'generalized/landlord,generalized/lru,lru', 'k=2', '--trace', '-', '--cost', 'ms', '--json'];
  const { lines } = await worstcase(args, { input: 'key,ms\na,10.1\nb,0.2\nc,0.005\na,10.1\n' });
  expect(lines).toMatchObject([
    { online: '2061/200', offline: '2061/200', missRatio: '2061/4081', offlineMissRatio: '2061/4081' },
    { online: '4081/200', missRatio: '1' },
    { online: '4', offline: '3' },
  ]);
});

test('a block has its size in bytes', async () => {
  const args = ['run', 'generalized/lru', 'k=8192', 'cost=bit', '--trace', '-', '--block-size', '4KB', '--json'];
  expect((await worstcase(args, { input: 'offset,size\n1,4096\n0,1\n' })).lines[0].online).toBe('8192');
});

test.each([
  ['lru --where op', 'expected COLUMN=VALUE'],
  ['lru --block-size 1.5', 'bad --block-size'],
  ['generalized/lru cost=bit --cost ms', 'leave out either it or --cost'],
  ['generalized/lru --cost ms', 'has more than 9 decimals'],
])('refuses %s', async (words, message) => {
  const cwd = scratch({ 't.csv': 'key,ms\na,0.30000000000000004\n' });
  const result = await worstcase(['run', ...words.split(' '), 'k=2', '--trace', 't.csv'], { cwd });
  expect(result).toMatchObject({ exit: 2, stderr: expect.stringContaining(message) });
});

test('a long trace gives the same results whatever the number of workers', async () => {
  const coin = seededCoin(1);
  const requests = Array.from({ length: 100_000 }, () => coin(1 + coin(9000)));
  const cwd = scratch({ 't.txt': requests.join('\n') });
  const args = ['run', 'arc,s3-fifo,random', 'k=50,5000', '--trace', 't.txt', '--json', '--workers'];
  const [alone, shared] = [await worstcase([...args, '1'], { cwd }), await worstcase([...args, '3'], { cwd })];
  expect(alone.lines.filter(({ ratio }) => ratio)).toHaveLength(6);
  expect(shared.lines).toEqual(alone.lines);
});

import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

const markov = (text, options = {}) => worstcase(['markov', ...text.split(' ')], options);

test('rates the optimal policy and named ones, from a file', async () => {
  const cwd = scratch({ 'chain.csv': '1,2,0\n0,1,1\n3,0,1\n' });
  const { exit, lines } = await markov('generalized lru,landlord,lfd k=2 costs=1,2,5 chain=chain.csv --json', { cwd });
  expect(lines.map(({ policy, rate }) => [policy, rate])).toEqual([
    [undefined, '18/29'],
    ['generalized/lru', '48/29'],
    ['generalized/landlord', '18/29'],
    ['generalized/lfd', null],
  ]);
  expect(lines[0].decisions.flatMap(({ evicts }) => evicts)).not.toContain(2);
  expect(lines[3].estimate).toBeDefined();
  expect(exit).toBe(0);
});

test("estimates the chain from a sequence, and keeps the user's words", async () => {
  const { stdout } = await markov('paging k=2 --seq a,b,c');
  expect(stdout).toMatch(/optimal +k=2 s=2 l=0 +1\/2 \(0\.5000\)/);
  expect(stdout).toMatch(/\[a b\] +c +b\n/);
});

test('estimates the chain from a trace', async () => {
  const cwd = scratch({ 'requests.txt': 'x\ny\nx\nz\n' });
  const { lines } = await markov('paging k=2 --trace requests.txt --json', { cwd });
  expect(lines).toMatchObject([{ rate: '1/4', params: { chain: '0,1,1;1,0,0;1,0,0' } }]);
});

test('reads a trace as run does', async () => {
  const input = 'op,key,n\nget,x,2\ndelete,y,1\nget,z,1\n';
  const { lines } = await markov('paging k=1 --trace - --where op=get --count n --json', { input });
  expect(lines).toMatchObject([{ params: { chain: '1,1;1,0' } }]);
});

test.each([
  ['paging k=2 --seq a --block-size 8', '--block-size needs --trace'],
  ['paging k=2', 'give the requests'],
  ['paging checkpoint/follow k=1 m=2 chain=1', 'is not a policy for paging'],
])('refuses %s', async (text, message) => {
  expect(await markov(text)).toMatchObject({ exit: 2, stderr: expect.stringContaining(message) });
});

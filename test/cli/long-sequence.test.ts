import { expect, test } from 'vitest';
import { worstcase } from '../support/cli.js';

const run = (...args: string[]) => worstcase(['run', 'lru', 'k=3', '--memory', '200MB', '--json', ...args]);

test('a long sequence runs in little memory', async () => {
  expect((await run('--seq', '(0..k)^1000000')).lines).toMatchObject([{ requests: 4_000_000, online: '4000000' }]);
});

test('ranges name the same pages in every part of a lasso', async () => {
  const { lines } = await run('--seq', '1..2', '--cycle', '0..k', '--suffix', 'k..2');
  expect(lines).toMatchObject([{ witness: { prefix: [0, 1], cycle: [2, 0, 1, 3], suffix: [3, 1] }, ratio: '3' }]);
});

test.each(['--cycle (0..3)^2500000', '--seq (0..3)^2500000 --steps', '--seq 1..1000000'])(
  '%s is refused before its memory is taken',
  async (args) => {
    expect(await run(...args.split(' '))).toMatchObject({ exit: 3, stderr: expect.stringMatching(/need about \d+MB/) });
  },
);

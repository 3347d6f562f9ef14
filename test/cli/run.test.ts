import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, worstcase } from '../support/cli.js';

const myLru = readFileSync(join(root, 'docs/examples/my-lru.ts'), 'utf8');
const trap = ['k=4', '--seq', 'a a b b c d e a c', '--cycle', 'd e c'];

test('prints a line for each policy at each point', async () => {
  const { lines } = await worstcase(['run', 'lru,paging/marking', 'k=2..3', '--seq', '(a b c)^k', '--json']);
  expect(
    lines.map(({ policy, params, requests, online, offline }) => [policy, params.k, requests, online, offline]),
  ).toEqual([
    ['paging/lru', 2, 6, '6', '4'],
    ['paging/lru', 3, 9, '3', '3'],
    ['paging/marking', 2, 6, '5', '4'],
    ['paging/marking', 3, 9, '3', '3'],
  ]);
});

test("shows the caches step by step, with the user's names as text", async () => {
  const { stdout } = await worstcase(['run', 'lru', 'k=2', '--seq', 'a b \u001b[2J a', '--steps']);
  expect(stdout).toMatch(/^3 +\\x1b\[2J +\[b \\x1b\[2J\] +\+1 +3 +\[a \\x1b\[2J\] +\+1 +3 +recency b \\x1b\[2J$/m);
  expect(stdout).not.toContain('\u001b');
});

test('a finite sequence refutes only a strict bound', async () => {
  const verdictOf = async (...flags: string[]) => {
    const { lines, exit } = await worstcase(['run', 'lru', 'k=2', '--seq', '(a b c)^2', '--json', ...flags]);
    return [lines[0].verdict, exit];
  };
  expect(await verdictOf('--bound', '1')).toEqual(['inconclusive', 3]);
  expect(await verdictOf('--bound', '1', '--additive', '1')).toEqual(['refuted', 1]);
  expect(await verdictOf('--bound', '1', '--additive', '2')).toEqual(['unrefuted', 0]);
});

test("a saved witness is a regression test, for a user's policy in a bare folder too", async () => {
  const cwd = scratch({ 'mine.ts': myLru });
  const found = await worstcase(['run', 'sieve', ...trap, '--out', 'trap.json', '--json'], { cwd });
  expect(found.lines[0]).toMatchObject({ online: '3', offline: '0', ratio: 'inf' });

  const again = (...words: string[]) =>
    worstcase(['run', ...words, '--witness', 'trap.json', '--bound', 'k', '--json'], { cwd });
  expect(await again()).toMatchObject({ exit: 1, lines: [{ policy: 'paging/sieve', verdict: 'refuted' }] });
  expect(await again('./mine.ts')).toMatchObject({
    exit: 0,
    lines: [{ policy: 'paging/my-lru', verdict: 'unrefuted' }],
  });
  expect((await again('sieve', 'k=5')).lines[0].params).toMatchObject({ k: 5, s: 5 });
});

test("a policy's own parameter is swept", async () => {
  const { lines } = await worstcase([
    'run',
    './docs/examples/insert-at.ts',
    'k=3',
    't=0,3',
    '--cycle',
    'a b c d',
    '--json',
  ]);
  expect(lines.map(({ params, ratio }) => [params.t, ratio])).toEqual([
    [0, '3/2'],
    [3, '3'],
  ]);
});

test('an expectation that is out of reach is marked as an estimate', async () => {
  const { lines } = await worstcase(['run', 'random', 'k=2', '--seq', '(a b c)^40000', '--json']);
  const [low, high] = [lines[0].estimate.low, lines[0].estimate.high].map((text) =>
    text.split('/').reduce((a, b) => a / b),
  );
  expect(low).toBeLessThan(80_001);
  expect(high).toBeGreaterThan(80_001);
});

test.each([
  [['paging/lur', 'k=2', '--seq', 'a'], 'Did you mean "paging/lru"'],
  [['lru', 'k=0', '--seq', 'a'], 'bad parameter k=0'],
  [['plru', 'k=3', '--seq', 'a'], 'power of two'],
  [['lru', 'k=2', 'pages=2', '--seq', 'a b c'], 'allow only 2'],
  [['lru', 'k=2', '--seq', 'a', '--bound', 'k+'], 'bad bound "k+"'],
  [['lru', 'k=2'], 'give the requests'],
  [['./missing.ts', 'k=2', '--seq', 'a'], 'cannot read ./missing.ts'],
  [['lru', '--witness', 'package.json'], 'not a file saved with --out'],
])('refuses %j', async (words, cause) => {
  const { exit, stderr } = await worstcase(['run', ...words]);
  expect(exit).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a capacity of 2/3 holds two pages of size 1/3', async () => {
  const { lines } = await worstcase(['run', 'generalized/lru', 'k=2/3', 'sizes=1/3,1/3', '--seq', '0 1 0', '--json']);
  expect(lines).toMatchObject([{ online: '2', offline: '2' }]);
});

test('an option that is given twice is refused', async () => {
  const { exit, stderr } = await worstcase(['run', 'lru', ...trap, '--bound', '1', '--bound=9']);
  expect([exit, stderr]).toEqual([2, 'worstcase: --bound is given twice\n']);
});

test('--out never overwrites code', async () => {
  const cwd = scratch({ 'mine.ts': myLru });
  const { exit } = await worstcase(['run', 'lru', 'k=2', '--seq', 'a', '--out', 'mine.ts'], { cwd });
  expect([exit, readFileSync(join(cwd, 'mine.ts'), 'utf8')]).toEqual([2, myLru]);
});

test.each([
  ['mine', 'Did you mean the file mine.ts?'],
  ['mine.ts', 'used undefined or null in place of a page (mine.ts:5)'],
])("a newcomer's mistake with %s is named", async (policy, cause) => {
  const cwd = scratch({
    'mine.ts': `import { definePolicy, PageSet } from 'worstcase';
      export default definePolicy({
        problem: 'paging', name: 'mine', init: () => ({ queue: [], hit: new PageSet() }),
        serve({ queue, hit }) {
          hit.delete(queue[0]);
        },
      });`,
  });
  const { exit, stderr } = await worstcase(['run', policy, 'k=2', '--seq', 'a'], { cwd });
  expect([exit, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

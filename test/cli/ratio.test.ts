import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, worstcase } from '../support/cli.js';

const myLru = readFileSync(join(root, 'docs/examples/my-lru.ts'), 'utf8');

test('a sweep prints each ratio, a guess and the potential, and its file is checked', async () => {
  const cwd = scratch();
  const sweep = await worstcase(['ratio', 'clock', 'k=1..3', '--bound', '2*k-1', '--potential', '--out', 'c.json'], {
    cwd,
  });
  expect(sweep.exit).toBe(0);
  expect(sweep.stdout).toContain('paging/clock k=3 s=3 l=0: ratio 5, claim proved');
  expect(sweep.stdout).toContain('Guess: the ratio is 2*k - 1.');
  expect(sweep.stdout).toMatch(/potential +policy +optimum\n +0 +holds -/);

  const text = readFileSync(join(cwd, 'c.json'), 'utf8');
  const damaged = {
    'cut.json': text.slice(0, text.length / 2),
    'ratio.json': text.replace('"upper": "5"', '"upper": "4"'),
    'policy.json': text.replaceAll('paging/clock', 'paging/fifo'),
    'params.json': text.replace('"k":3', '"k":-3'),
    'rows.json': text.replace('"rows":[0,', '"rows":["0",'),
    'path.json': text.replaceAll('paging/clock', './trap.mjs'),
  };
  for (const [name, content] of Object.entries(damaged)) writeFileSync(join(cwd, name), content);
  writeFileSync(join(cwd, 'trap.mjs'), "import { writeFileSync } from 'node:fs'; writeFileSync('ran', '');");
  const { exit, lines } = await worstcase(['check', 'c.json', ...Object.keys(damaged), '--json'], { cwd });
  expect([exit, ...lines.map(({ valid }) => valid)]).toEqual([1, true, false, false, false, false, false, false]);
  expect(lines[2].reason).toBe('at k=3 s=3 l=0: the potential is for 5, not 4');
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test("a user's policy is checked only when it is passed, and unchanged", async () => {
  const cwd = scratch({ 'mine.ts': myLru, 'edited.ts': `${myLru}\n// edited` });
  const solved = await worstcase(['ratio', './mine.ts', 'k=3', '--versus', 'fifo', '--out', 'm.json', '--json'], {
    cwd,
  });
  expect(solved.lines).toMatchObject([{ policy: 'paging/my-lru', versus: 'paging/fifo', ratio: '3' }]);

  const [without, withIt, edited] = await Promise.all(
    [[], ['--policy', './mine.ts'], ['--policy', './edited.ts']].map((flags) =>
      worstcase(['check', 'm.json', ...flags], { cwd }),
    ),
  );
  expect([without.exit, withIt.exit, edited.exit]).toEqual([2, 0, 1]);
  expect(without.stderr).toContain('Name its file with --policy');
});

test('a refuted bound exits with 1, and a bracket with 3', async () => {
  const refuted = await worstcase(['ratio', 'mru', 'k=2', '--bound', 'k', '--json']);
  expect([refuted.exit, refuted.lines[0]]).toMatchObject([1, { ratio: 'inf', additive: null, verdict: 'refuted' }]);
  const open = await worstcase(['ratio', 'random', 'k=2', '--json']);
  expect([open.exit, open.lines[0]]).toMatchObject([3, { ratio: null, upper: '2', adaptive: true }]);
});

test.each([
  [['lru', 'k=2', '--additive', '0'], '--additive needs --bound'],
  [['lru', 'k=2', '--versus', 'generalized/lru'], 'different problems'],
  [['generalized/lfd', 'k=2', 'sizes=1,1,1'], 'is an offline algorithm'],
])('ratio %j is refused', async (args, complaint) => {
  const { exit, stderr } = await worstcase(['ratio', ...args]);
  expect([exit, stderr]).toEqual([2, expect.stringContaining(complaint)]);
});

test('a cap on the pages refutes no lower bound', async () => {
  const { lines } = await worstcase(['ratio', 'marking', 'k=2', 'pages=3,4', '--at-least', '2', '--json']);
  expect(lines.map(({ ratio, verdict }) => [ratio, verdict])).toEqual([
    ['3/2', 'inconclusive'],
    ['2', 'proved'],
  ]);
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, worstcase } from '../support/cli.js';

const features = join(root, 'docs/examples/double-coverage-features.ts');

test('the certificates of a formula are accepted', async () => {
  const cwd = scratch();
  const { exit } = await worstcase(['potential', 'paging/clock', 'k=2..5', '--bound', '2*k-1', '--out', 'c.json'], {
    cwd,
  });
  expect(exit).toBe(0);
  const { lines } = await worstcase(['check', 'c.json', '--json'], { cwd });
  expect(lines).toMatchObject([{ valid: true, entries: ['3', '5', '7', '9'].map((upper) => ({ upper })) }]);
});

test("a file's features give double coverage's potential", async () => {
  const args = ['k-server/double-coverage', 'k=2..3', 'n=4', '--bound', 'k', '--features', features, '--json'];
  const { lines } = await worstcase(['potential', ...args]);
  expect(lines).toMatchObject([{ verdict: 'proved', formula: 'k * matching + spread', terms: 2 }]);
});

test('with no formula, it shows a step that the best attempt fails', async () => {
  const { exit, stdout } = await worstcase(['potential', 'k-server/double-coverage', 'k=2', 'n=4', '--bound', 'k']);
  expect(exit).toBe(3);
  expect(stdout).toMatch(/no formula was found among \d+ features/);
  expect(stdout).toMatch(/at k=2 n=4 s=2 it fails on: .*\n +on the last request the policy pays/);
});

test("a user's names stay text", async () => {
  const cwd = scratch({
    'odd.mjs': String.raw`export default { 'a_b}\u001b[31m$': (state, held) => [...state.recency].reduce((sum, page, at) => sum + (held.includes(page) ? 0 : at + 1), 0) };`,
  });
  const { stdout } = await worstcase(['potential', 'lru', 'k=2', '--bound', 'k', '--features', './odd.mjs'], { cwd });
  expect(stdout).not.toContain('\u001b');
  expect(stdout).toMatch(/LaTeX: \\Phi = \\textrm\{a\\_b\\\}.*\\\$\}/);
});

test.each([
  [['lru', 'k=2'], 'give the ratio to prove'],
  [['lru', 'k=2', '--bound', 'k', '--fit', '0'], '--fit'],
  [['lru', 'k=2', '--bound', 'k', '--features', 'rank'], 'takes a file of code'],
  [['generalized/lfd', 'k=2', 'sizes=1,1,1', '--bound', 'k'], 'cannot have a potential'],
])('%j is refused', async (args, message) => {
  const { exit, stderr } = await worstcase(['potential', ...args]);
  expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
});

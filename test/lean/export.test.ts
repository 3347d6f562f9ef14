import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { leanJob } from '../../src/commands/export/lean/job.js';
import { call } from '../../src/commands/library-call.js';
import { definePolicy, defineProblem, game, ratio, run, z } from '../../src/index.js';
import { root, scratch, worstcase } from '../support/cli.js';

// What the export writes and refuses. None of it needs Lean.

const certificate = (name: string) => join(root, 'proofs/certificates', `${name}.json`);
const exportLean = (options) => call(leanJob, options);
const quiet = { onWarning: () => undefined };

function paths() {
  const folder = scratch();
  const out = join(folder, 'proof');
  return { file: join(folder, 'saved.json'), out, read: (path: string) => readFileSync(join(out, path), 'utf8') };
}

test('the command lists the theorems and the expected time', async () => {
  const { out } = paths();
  const { exit, stdout } = await worstcase(['export', certificate('arc'), '--to', 'lean', '--out', out]);
  expect(exit).toBe(0);
  expect(stdout).toMatch(/upper +On every sequence, ALG ≤ 3 · OPT \+ 0.*\n.*lake build.*about \d+ s/);
});

test.each([
  [['--to', 'lean'], 'Name its folder with --out'],
  [['--to', 'lean', '--out', 'proof', '--turns', '2'], '--turns cannot be used with --to lean'],
  [['--to', 'csv', '--kernel'], '--kernel can be used only with --to lean'],
])('export %s is refused', async (flags, message) => {
  const { exit, stderr } = await worstcase(['export', certificate('arc'), ...flags], { cwd: scratch() });
  expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  ['marking', 'does not cover randomized policies'],
  ['yao-random-patterns', 'does not cover bounds on randomized policies'],
  ['lru-lookahead', 'does not cover strong lookahead'],
  ['albers-phases', 'as with lookahead'],
  ['reordering-game', 'a cap such as pages=4'],
  ['fifo-versus-lru', 'an unbounded universe'],
])('%s is refused, and nothing is written', async (name, message) => {
  const { out } = paths();
  await expect(exportLean({ file: certificate(name), entry: 1, out })).rejects.toThrow(message);
  expect(existsSync(out)).toBe(false);
});

test('a false result, one finite sequence and a whole sweep are refused', async () => {
  const { file, out } = paths();
  writeFileSync(file, readFileSync(certificate('arc'), 'utf8').replaceAll('"3"', '"2"'));
  await expect(exportLean({ file, out })).rejects.toThrow('it is invalid');
  await run({ policy: 'paging/lru', params: { k: 2 }, seq: 'a b c a', out: file });
  await expect(exportLean({ file, out })).rejects.toThrow('one finite sequence');
  await ratio({ policy: 'paging/lru', params: { k: '2,3' }, out: file });
  await expect(exportLean({ file, out })).rejects.toThrow('--entry N');
  expect(await exportLean({ file, out, entry: 2 })).toMatchObject([{ params: { k: 3 } }]);
});

test('a policy that pays for more than its caches show is refused', async () => {
  const { file, out } = paths();
  const policy = definePolicy({
    problem: 'paging',
    name: 'reloading',
    init: () => null,
    serve(_, page, cache) {
      cache.flush();
      cache.load(page);
    },
  });
  await ratio({ policy, params: { k: 1 }, out: file });
  await expect(exportLean({ file, out, policy })).rejects.toThrow('both loads and evicts one page');
});

test('a large certificate uses native_decide and says so, unless the kernel is demanded', async () => {
  const { file, out, read } = paths();
  await game({ problem: 'reordering', params: { k: 1, r: 3, pages: 4 }, out: file });
  const [{ theorems }] = await exportLean({ file, out });
  expect(theorems.map(({ name, native }) => [name, native])).toEqual([
    ['legal', undefined],
    ['lower', undefined],
    ['upper', true],
  ]);
  for (const path of ['README.md', 'Proof/Upper.lean']) expect(read(path)).toContain('native_decide');
  await exportLean({ file, out, kernel: true });
  for (const path of ['README.md', 'Proof/Upper.lean']) expect(read(path)).not.toContain('native_decide');
});

test('a lasso against a policy with many states lists only its own steps, and says so', async () => {
  const { file, out, read } = paths();
  await run({ policy: 'paging/clock', params: { k: 30 }, seq: '', cycle: '0..30', out: file }, quiet);
  const [{ theorems }] = await exportLean({ file, out });
  expect(theorems.map(({ statement }) => statement)).toEqual([
    '∀ c : Rat, c < 30 → ¬ Competitive machine.policy.run 30 c',
  ]);
  expect(read('README.md')).toContain('only the steps that the witness takes');
});

test('a witness that is saved only as a formula is written out, or refused as too large', async () => {
  const { file, out } = paths();
  const save = (k: number) => {
    const formula = { prefix: '', cycle: '3..k 1^2 0 2..k', rename: '0..k -> 1 (k-1)..k 0 2..(k-2)' };
    const entry = { kind: 'witness', problem: 'paging', policy: 'paging/clock', params: { k }, formula };
    writeFileSync(
      file,
      JSON.stringify({ format: 'worstcase', version: 1, entries: [{ ...entry, lower: `${2 * k - 1}` }] }),
    );
  };
  save(6);
  const [{ theorems }] = await exportLean({ file, out });
  expect(theorems.at(-1).statement).toContain('c < 11');
  save(1000);
  await expect(exportLean({ file, out })).rejects.toThrow('too large for Lean: its witness has over');
});

test("users' text never becomes Lean code", async () => {
  const { file, out, read } = paths();
  const attack = '-/\naxiom bad : False\r/- "';
  const problem = defineProblem({
    name: 'names',
    params: { note: z.string() },
    requests: () => 1,
    start: () => attack,
    moves: (state) => [{ to: state, cost: 1 }],
  });
  await game({ problem, params: { note: attack }, out: file });
  await exportLean({ file, out, problem });
  const files = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.lean'));
  const lines = files.flatMap((path) => read(path).split(/[\n\r]/)).filter((line) => line.includes('axiom bad'));
  expect(lines).toEqual([expect.stringMatching(/^-- all deterministic policies for names/)]);
  expect(read('README.md')).toMatch(/^ {4}all deterministic.*axiom bad/m);
});

describe('the folder', () => {
  test('is left alone if it holds other files', async () => {
    const files = { 'README.md': 'mine', 'lakefile.toml': 'name = "mine"' };
    const out = scratch(files);
    await expect(exportLean({ file: certificate('arc'), out })).rejects.toThrow('no earlier export');
    expect(Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]))).toEqual(
      files,
    );
    await expect(exportLean({ file: certificate('arc'), out: join(out, 'README.md') })).rejects.toThrow('not a folder');
  });

  test("of an earlier export loses that export's theorems, and keeps the user's files", async () => {
    const { out, read } = paths();
    mkdirSync(out);
    await exportLean({ file: certificate('arc'), out });
    writeFileSync(join(out, 'Proof/Mine.lean'), 'mine');
    await exportLean({ file: certificate('sieve-trap'), out });
    expect([existsSync(join(out, 'Proof/Upper.lean')), read('Proof/Mine.lean')]).toEqual([false, 'mine']);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lruFile } from '../runtime/support/policies.js';
import { scratch, worstcase } from '../support/cli.js';

const FAILS_AT_FOUR = `
import { definePolicy, RecencyList, z } from 'worstcase';

export default definePolicy({
  problem: 'paging',
  name: 'fails-at-four',
  params: { t: z.int().default(1) },
  init: () => ({ recency: new RecencyList() }),
  serve({ recency }, page, cache) {
    if (cache.capacity === 4 && cache.full) throw new Error('too large');
    if (!cache.has(page)) {
      if (cache.full) cache.evict(recency.takeOldest());
      cache.load(page);
    }
    recency.touch(page);
  },
});`;

function savedParams(cwd: string) {
  return JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')).entries.map(({ params }) => params);
}

test.each([['run', '--cycle', 'a b c d e'], ['run', '--adversary', 'cruel'], ['hunt', '--evals', '50'], ['ratio']])(
  '%s saves the points that came before a failure',
  async (command, ...flags) => {
    const cwd = scratch({ 'mine.ts': FAILS_AT_FOUR });
    const { exit, stderr } = await worstcase([command, './mine.ts', 'k=2..4', ...flags, '--out', 'out.json'], { cwd });
    expect([exit, stderr]).toEqual([2, expect.stringContaining('too large')]);
    expect(savedParams(cwd).map(({ k }) => k)).toEqual([2, 3]);
  },
);

test('a parameter that the policy and the adversary both declare is set for both', async () => {
  const cwd = scratch({ 'mine.ts': FAILS_AT_FOUR });
  const args = ['run', './mine.ts', 'k=2', 't=2,3', '--adversary', 'lingering', '--out', 'out.json', '--json'];
  const { lines } = await worstcase(args, { cwd });
  expect(savedParams(cwd).map(({ t }) => t)).toEqual([2, 3]);
  expect(lines[1].witness.cycle.length).toBeGreaterThan(lines[0].witness.cycle.length);
});

/** Fails at 2, but not before the other worker has finished 3 and reached 4, where it stays. */
function failsLate(size: string) {
  return `
    const { existsSync, writeFileSync } = process.getBuiltinModule('node:fs');
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    if (!process.getBuiltinModule('node:worker_threads').isMainThread) {
      if (${size} === 4) for (writeFileSync('reached', ''); ; ) pause();
      if (${size} === 2) {
        while (!existsSync('reached')) pause();
        throw new Error('too late');
      }
    }`;
}

const LATE_FAILURES = {
  'mine.ts': lruFile('mine', failsLate('cache.capacity')),
  'claim.ts': `export default { statement: 'x', kind: 'upper', policy: './mine.ts', bound: 'k', grid: 'k=1..4' };`,
  'problem.ts': `import { defineProblem, z } from 'worstcase';
    export default defineProblem({ name: 'mine', params: { k: z.int() }, requests: () => 1, start: () => 0,
      moves(state, request, { k }) { ${failsLate('k')} return [{ to: 0, cost: 1 }]; } });`,
};

test.each([
  ['run', './mine.ts', '--cycle', 'a b c d e'],
  ['ratio', './mine.ts'],
  ['game', './problem.ts'],
])('%s also prints and saves a later point that was finished before the failure', async (...words) => {
  const cwd = scratch(LATE_FAILURES);
  const args = [...words, 'k=1..4', '--workers', '2', '--out', 'out.json', '--json'];
  const { exit, stderr, lines } = await worstcase(args, { cwd });
  expect([exit, stderr]).toEqual([2, expect.stringContaining('too late')]);
  expect(lines.map(({ params }) => params.k)).toEqual([1, 3]);
  expect(savedParams(cwd).map(({ k }) => k)).toEqual([1, 3]);
});

test('verify keeps the evidence of finished checks after a failure, with a report that says what is missing', async () => {
  const cwd = scratch({ 'mine.ts': FAILS_AT_FOUR, 'claim.ts': LATE_FAILURES['claim.ts'] });
  const { exit, lines } = await worstcase(['verify', './claim.ts', '--out', 'kept', '--json'], { cwd });
  expect([exit, lines.map(({ params }) => params.k)]).toEqual([2, [1, 2, 3]]);
  expect(readdirSync(join(cwd, 'kept'))).toEqual([...lines.map(({ file }) => file), 'report.jsonl', 'report.md']);
  expect(readFileSync(join(cwd, 'kept/report.md'), 'utf8')).toContain('without 1 of its 4 checks');
});

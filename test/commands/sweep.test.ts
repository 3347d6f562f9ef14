import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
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

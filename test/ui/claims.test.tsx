import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { KEYS, openTestApp } from './support.js';

const { down, right, tab, enter } = KEYS;

test('a refuted claim opens on its failing row, and a claim shows its theorem in Lean', async () => {
  const app = openTestApp(60, 18);
  const { claims } = app.state.screens;
  claims.start({ claims: 'classic/lru:upper feder/theorem-1', parameters: '', grids: 'quick' });
  await app.press('1');
  await app.sees(/✓ done[\s\S]*Lean lru_ratio/);
  await app.press('i');
  await app.sees(/which this run did not check:[\s\S]*lru_ratio, for every/);
  await app.press('q', down);
  await app.sees(/5\/8[\s\S]*▸ ✗ +metric r=3 .*\n.*✗ +metric r=4[\s\S]*counterexample: 2 3 1/);
  await app.press(right, down, down);
  await app.sees(/7\/8[\s\S]*▸ metric-c.*✓ confirmed/);
});

test("the report of a user's claim is exported, and so is its evidence, both checked with the claim's code", async () => {
  const app = openTestApp(200);
  const [page, table] = ['report.html', 'steps.csv'].map((name) => join(scratch({}), name));
  const claims = join(root, 'docs/examples/insert-at-claim.ts');
  app.state.screens.claims.start({ claims, parameters: 'k=3', grids: 'quick' });
  await app.press('1');
  await app.sees(/✓ done/);
  await app.press('E', tab, page, enter);
  await app.sees(/saved \S+report\.html *\n/);
  expect(readFileSync(page, 'utf8')).toContain('insert-at-claim.ts');

  await app.press(enter);
  await app.sees(/\[3 Replay\][\s\S]*step 1/);
  await app.press('E', 'csv', tab, table, enter);
  await app.sees(/saved \S+steps\.csv *\n/);
  expect(readFileSync(table, 'utf8')).toContain('request');
});

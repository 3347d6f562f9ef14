import { test } from 'vitest';
import { KEYS, openTestApp } from './support.js';

const { down, right } = KEYS;

test('a refuted claim opens on its failing row, and a claim shows its theorem in Lean', async () => {
  const app = openTestApp(60, 18);
  const { claims } = app.state.screens;
  claims.start({ claims: 'classic/lru:upper feder/theorem-1', parameters: '', grids: 'quick' });
  await app.press('1');
  await app.sees(/✓ done[\s\S]*Lean lru_ratio/);
  await app.press('i');
  await app.sees(/which this run did not check:[\s\S]*lru_ratio, for every/);
  await app.press('q', down);
  await app.sees(/5\/8[\s\S]*▸ ✗ +metric[\s\S]*counterexample: 2 3 1/);
  await app.press(right, down, down);
  await app.sees(/7\/8[\s\S]*▸ metric-c.*✓ confirmed/);
});

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { KEYS, openTestApp } from './support.js';

const { down, enter, tab } = KEYS;

async function sweepOf(settings, width = 80) {
  const app = openTestApp(width);
  const { sweep } = app.state.screens;
  await app.press('5');
  sweep.start({ ...sweep.settings, bound: '', ...settings });
  await app.sees('✓ done');
  return app;
}

test('a problem is picked from the list, and its game is swept over the robustness', async () => {
  const app = openTestApp(100);
  await app.press('5', 'e');
  await app.sees('paging: a cache');
  await app.press('SKI', tab, tab, 'B=4 predicted=true', tab, 'game', tab, tab, tab, tab, 'str', tab, tab, '1..3');
  await app.sees('$ worstcase game ski-rental B=4 predicted=true --time 10s --strict --robust 1..3');
  await app.press(enter);
  await app.sees(
    /✓ done.*consistency against robust[\s\S]*robust=1 +inf +no such[\s\S]*robust=2 +3\/2[\s\S]*robust=3 +5\/4/,
  );
});

test('the randomized game is swept, with the limits of its answer', async () => {
  const settings = { method: 'randomized', parameters: 'k=2..3 pages=k+1', 'at-least': 'H(k)' };
  const app = await sweepOf(settings);
  await app.sees(/best randomized policy[\s\S]*k=3 pages=4 +11\/6 +11\/6 +✓ proved[\s\S]*on 3 pages/);
});

test('a long-run ratio that says nothing is not shown as 0, and one key gives the strict one', async () => {
  const app = await sweepOf({ policy: 'ski-rental/break-even', parameters: 'B=3,4', additive: '1' });
  await app.sees(/B=3 +- +says nothing[\s\S]*press t/);
  await app.press('t');
  await app.sees(/B=3 +4\/3 +exact[\s\S]*--strict\s+--additive\s+1/);
});

test('a sweep and one of its points are exported, and no file is replaced unasked', async () => {
  const app = await sweepOf({ parameters: 'k=2,3' });
  const folder = scratch({ 'old.csv': 'mine' });
  const [table, trace] = ['old.csv', 'requests.txt'].map((name) => join(folder, name));
  await app.press('E', tab, 'csv', tab, tab, join(folder, 'wrong.svg'), enter);
  await app.sees('the format is csv, but the file ends in .svg');
  await app.press(KEYS.clear, table, enter);
  await app.sees('exists');
  expect(readFileSync(table, 'utf8')).toBe('mine');
  await app.press(enter);
  await app.sees('· saved');
  expect(readFileSync(table, 'utf8').trim().split('\n')).toHaveLength(3);
  expect(existsSync(join(folder, 'wrong.svg'))).toBe(false);

  await app.press(down, 'E', 'point', tab, 'trace', tab, trace, enter);
  await app.sees(/saved[\s\S]*requests\.txt/);
  expect(new Set(readFileSync(trace, 'utf8').trim().split('\n')).size).toBe(4);
});

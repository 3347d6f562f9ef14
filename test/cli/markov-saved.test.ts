import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';
import { exported, savedText } from '../support/saved.js';

test('markov saves rates that check solves again, and that export shows as no ratio', async () => {
  const cwd = scratch();
  const words = ['generalized', 'lru', 'k=2', 'costs=1,2,5', 'chain=1,2,0;0,1,1;3,0,1'];
  const { lines } = await worstcase(['markov', ...words, '--out', 'rates.json', '--json'], { cwd });
  const { entries } = JSON.parse(readFileSync(join(cwd, 'rates.json'), 'utf8'));

  const checked = await worstcase(['check', 'rates.json', '--json'], { cwd });
  expect(checked.lines[0].entries.map(({ rate }) => rate)).toEqual(lines.map(({ lower, upper }) => ({ lower, upper })));
  expect(parse(await exported(entries, 'csv'), { columns: true })).toMatchObject(
    lines.map(({ rate }) => ({ status: 'exact', lower_exact: rate, quantity: 'cost per request' })),
  );
  expect(parse(await exported(entries, 'csv', { as: 'rules', entry: 1 }))).toHaveLength(lines[0].decisions.length + 1);
  expect(await exported(entries, 'html')).toContain('Markov chain: 1,2,0;0,1,1;3,0,1.');

  const edited = { ...entries[1], rate: { lower: '1/9', upper: '1/9' } };
  await expect(exported([edited], 'tex')).rejects.toThrow(`the rate is ${lines[1].rate}, not 1/9`);
  await expect(exported([{ ...entries[0], lower: '2' }], 'tex')).rejects.toThrow('a rate is no ratio');
  const refused = await worstcase(['check', 'edited.json'], { cwd: scratch({ 'edited.json': savedText([edited]) }) });
  expect(refused.exit).toBe(1);
});

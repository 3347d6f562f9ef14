import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { root, worstcase } from '../support/cli.js';

let run: Awaited<ReturnType<typeof worstcase>>;
const titleOf = ({ claim, part }) => (part === undefined ? claim : `${claim}:${part}`);

beforeAll(async () => {
  run = await worstcase(['verify', '--json', '--time', '5m']);
}, 400_000);

test('every built-in claim comes out as recorded, and none is skipped', () => {
  expect(run.lines.filter(({ expected, verdict }) => !expected || verdict === 'skipped')).toEqual([]);
  expect(run.exit).toBe(0);
});

test('every claim with a bound is proved somewhere', () => {
  const bounds = run.lines.filter(({ kind, erratum }) => ['upper', 'tight', 'lower'].includes(kind) && !erratum);
  const proved = new Set(bounds.filter(({ verdict }) => verdict === 'proved').map(({ claim }) => claim));
  expect(bounds.filter(({ claim }) => !proved.has(claim))).toEqual([]);
});

test.each([
  ['feder/theorem-1:metric', [2, 3, 1]],
  ['bern/lemma-10:pieces', [2, 3]],
  ['bern/theorem-8:printed', [0, 2, 3, 1, 3]],
])('the erratum %s is found afresh', (title, prefix) => {
  expect(run.lines.find((line) => titleOf(line) === title)).toMatchObject({ verdict: 'refuted', witness: { prefix } });
});

test('only words that a paper has are listed as errata, and the rest as notes that hold', () => {
  const titlesWith = (field: string) => [...new Set(run.lines.filter((line) => line[field]).map(titleOf))];
  expect(titlesWith('erratum')).toEqual(['feder/theorem-1:metric', 'bern/lemma-10:pieces', 'bern/theorem-8:printed']);
  const verdicts = run.lines.filter(({ note }) => note).map((line) => `${titleOf(line)} ${line.verdict}`);
  expect([...new Set(verdicts)]).toEqual([
    'feder/factors:five proved',
    'feder/factors:thirteen proved',
    'feder/theorem-3:one-pattern confirmed',
    'hosseini/value-iteration:stops confirmed',
  ]);
});

test('the page of verdicts has every part of every claim', () => {
  const page = readFileSync(join(root, 'docs/verdicts.md'), 'utf8');
  expect([...new Set(run.lines.map(titleOf))].filter((title) => !page.includes(`| ${title} |`))).toEqual([]);
});

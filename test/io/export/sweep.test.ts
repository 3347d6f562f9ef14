import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { ResourceBudget } from '../../../src/common/resource-budget.js';
import { sweepOf } from '../../../src/io/export/sweep/sweep.js';
import { sweepSvg } from '../../../src/io/export/sweep/sweep-svg.js';
import { sweepCsv, sweepTable } from '../../../src/io/export/sweep/sweep-tables.js';
import { tableTex } from '../../../src/io/export/table.js';
import type { Entry } from '../../../src/io/saved/entry.js';
import { exported, lruEntry, svgTexts } from '../../support/saved.js';

const point = (k: number, fields: object) => ({
  ...{ kind: 'ratio', problem: 'paging', policy: 'paging/mine', fingerprint: '0', params: { k, s: k }, bound: 'k/2' },
  ...fields,
});
const sweep = [
  point(2, { lower: '3/2', upper: '3/2' }),
  point(3, { lower: '2', upper: '3' }),
  point(4, { lower: '3' }),
  point(5, { lower: '4', observed: true }),
  point(6, { lower: 'inf', upper: 'inf' }),
];

const asChecked = sweepOf(
  (sweep as Entry[]).map((entry) => ({ entry, subject: 'paging/mine', params: entry.params, ratioKind: {} })),
);

describe('a sweep', () => {
  it('says in a table what kind each value is', () => {
    const rows: Record<string, string>[] = parse(sweepCsv(asChecked), { columns: true });
    expect(rows.map((row) => [row.k, row.status, row.lower, row.upper_exact, row.bound_value].join())).toEqual([
      '2,exact,1.5,3/2,1',
      '3,bracket,2,3,1.5',
      '4,lower bound,3,,2',
      '5,observed,4,,2.5',
      '6,exact,inf,inf,3',
    ]);
    const tex = tableTex(sweepTable(asChecked));
    for (const cells of ['2 to 3 & 3/2', '$\\geq$ 3 & 2', '4 (observed)', '$\\infty$']) expect(tex).toContain(cells);
  });

  it('is plotted as one curve with its bound, and infinity on top', () => {
    const svg = sweepSvg(asChecked);
    expect(svgTexts(svg)).toEqual(expect.arrayContaining(['k', '∞', 'paging/mine', 'claimed: k/2']));
    const markers = Array.from(svg.matchAll(/<polygon points="[\d.]+,([\d.]+)[^"]*" fill="(#\w+)"/g)).slice(0, 5);
    expect(markers.map(([, , fill]) => fill)).toEqual(['#000', '#fff', '#fff', '#aaa', '#000']);
    expect(markers.map(([, height]) => Number(height))).toEqual([162, 138, 90, 42, 14]);
  });

  it('marks every value as unchecked without the policy', async () => {
    const rows: Record<string, string>[] = parse(await exported(sweep, 'csv'), { columns: true });
    expect(rows.map(({ status }) => status).join()).toBe(
      'unchecked,unchecked bracket,unchecked lower bound,unchecked observed,unchecked',
    );
    expect((await exported(sweep, 'tex')).match(/\(unchecked\)/g)).toHaveLength(sweep.length);
    expect(svgTexts(await exported(sweep, 'svg')).filter((text) => text === '?')).toHaveLength(sweep.length);
  });

  it('is unchecked if a limit stops the check', async () => {
    const table = await exported([lruEntry, lruEntry], 'tex', {}, new ResourceBudget({ seconds: 0 }));
    expect(table).toContain('Unchecked: copied from the file, since the time limit was reached');
  });

  it("keeps a bound that names a claim's own parameter out of the table", async () => {
    const entry = { ...lruEntry, bound: 'H(k) + slack' };
    expect(parse(await exported([entry, entry], 'csv'), { columns: true })[0]).toMatchObject({ bound_value: '' });
  });

  it('has a curve for each value of a second parameter, up to eight', async () => {
    const grid = (lookaheads: number) =>
      Array.from({ length: lookaheads * 10 }, (_, at) =>
        point(0, { params: { k: 2 + (at % 10), l: Math.floor(at / 10) }, lower: '1' }),
      );
    expect(svgTexts(await exported(grid(2), 'svg'))).toEqual(
      expect.arrayContaining(['paging/mine, l=0', 'paging/mine, l=1']),
    );
    await expect(exported(grid(9), 'svg')).rejects.toThrow('9 curves');
  });

  it('gives up one point', async () => {
    const entries = [sweep[0], lruEntry];
    expect(await exported(entries, 'svg', { entry: 2 })).toBe(await exported([lruEntry], 'svg'));
    await expect(exported(entries, 'trace')).rejects.toThrow('Pick one with --entry');
    await expect(exported(entries, 'svg', { entry: 3 })).rejects.toThrow('there is no entry 3');
  });
});

describe('a sweep as a grid', () => {
  const point = (policy: string, k: number, lower: string) => ({
    kind: 'ratio',
    problem: 'paging',
    policy,
    fingerprint: '0',
    params: { k },
    lower,
    bound: 'k',
  });

  it('continues below in LaTeX where a page is too narrow', async () => {
    const entries = Array.from({ length: 6 }, (_, k) => point('paging/a', k + 1, '2'));
    const heads = (await exported(entries, 'tex', { as: 'grid' })).match(/^policy & .*/gm);
    expect(heads).toEqual(['policy & k=1 & k=2 & k=3 \\\\', 'policy & k=4 & k=5 & k=6 \\\\']);
  });

  it('can run across a parameter that is no number', async () => {
    const entries = ['line', 'circle'].map((topology) => ({
      ...point('paging/a', 2, '2'),
      params: { k: 2, topology },
    }));
    expect(await exported(entries, 'csv', { as: 'grid' })).toMatch(/^policy,topology=line,topology=circle\npaging\/a,/);
  });

  it('has a row for each policy and a column for each value, with gaps and caveats kept', async () => {
    const entries = [point('paging/a_b', 3, '3'), point('paging/a_b', 2, '2'), point('paging/c', 3, '5/2')];
    expect((await exported(entries, 'csv', { as: 'grid' })).split('\n')).toEqual([
      'policy,k=2,k=3',
      'paging/a_b,≥ 2 (unchecked),≥ 3 (unchecked)',
      'paging/c,,≥ 5/2 (unchecked)',
      'claimed,2,3',
      '',
    ]);
    expect(await exported(entries, 'tex', { as: 'grid' })).toContain('paging/a\\_b & $\\geq$ 2 (unchecked) &');
  });
});

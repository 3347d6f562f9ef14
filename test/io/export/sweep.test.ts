import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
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

describe('a sweep', () => {
  it('says in a table what kind each value is, with no need for the policy', async () => {
    const rows: Record<string, string>[] = parse(await exported(sweep, 'csv'), { columns: true });
    expect(rows.map((row) => [row.k, row.status, row.lower, row.upper_exact, row.bound_value].join())).toEqual([
      '2,exact,1.5,3/2,1',
      '3,bracket,2,3,1.5',
      '4,lower bound,3,,2',
      '5,observed,4,,2.5',
      '6,exact,inf,inf,3',
    ]);
    const tex = await exported(sweep, 'tex');
    for (const cells of ['2 to 3 & 3/2', '$\\geq$ 3 & 2', '4 (observed)', '$\\infty$']) expect(tex).toContain(cells);
  });

  it('is plotted as one curve with its bound, and infinity on top', async () => {
    const svg = await exported(sweep, 'svg');
    expect(svgTexts(svg)).toEqual(expect.arrayContaining(['k', '∞', 'paging/mine', 'claimed: k/2']));
    const markers = Array.from(svg.matchAll(/<polygon points="[\d.]+,([\d.]+)[^"]*" fill="(#\w+)"/g)).slice(0, 5);
    expect(markers.map(([, , fill]) => fill)).toEqual(['#000', '#fff', '#fff', '#aaa', '#000']);
    expect(markers.map(([, height]) => Number(height))).toEqual([162, 138, 90, 42, 14]);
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

import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { exported, lruEntry, svgTexts } from '../../support/saved.js';

async function columns(entry: object, options = {}) {
  const rows: Record<string, string>[] = parse(await exported([entry], 'csv', options), { columns: true });
  return (name: string) => rows.map((row) => row[name]).join();
}

const caption = async (entry: object, options = {}) => svgTexts(await exported([entry], 'svg', options)).join(' ');

describe('a witness', () => {
  it('has both sides step by step, with turns and phases', async () => {
    const column = await columns(lruEntry);
    expect(column('request')).toBe('a,b,c,a,b,c,a');
    expect(column('turn')).toBe(',1,1,1,2,2,2');
    expect(column('phase')).toBe('1,1,2,2,3,3,4');
    expect(column('policy_left')).toBe(',,a,b,c,a,b');
    expect(column('policy_total')).toBe('1,2,3,4,5,6,7');
    expect(column('optimum_total')).toBe('1,2,3,3,4,4,5');
  });

  it('shows what a lookahead has not served, and serves it at the end', async () => {
    const column = await columns({ ...lruEntry, params: { k: 2, l: 1 } }, { turns: 1 });
    expect(column('policy_waiting')).toBe('a,b,c,a,');
    expect(column('part')).toBe('prefix,cycle,cycle,cycle,end');
    expect(column('policy_total')).toBe('0,1,2,3,4');
  });

  it('puts a second policy in place of the optimum', async () => {
    const entry = { ...lruEntry, lower: '1', versus: { policy: 'paging/fifo', params: { k: 2 } } };
    expect((await columns(entry))('versus_total')).toBe('1,2,3,4,5,6,7');
    expect(await caption(entry)).toContain('paging/lru against paging/fifo');
  });

  it('gives costs in the units of the user', async () => {
    const params = { k: 2, sizes: '1,1,1', costs: '0.5,1,2' };
    const entry = {
      ...lruEntry,
      problem: 'generalized',
      policy: 'generalized/lru',
      params,
      lower: '7/3',
      names: undefined,
    };
    expect((await columns(entry, { turns: 1 }))('policy_total')).toBe('0.5,1.5,3.5,4');
  });

  it('draws checkpoints on a track', async () => {
    const witness = { prefix: [8, 6], cycle: [] };
    const entry = {
      kind: 'witness',
      problem: 'checkpoint',
      policy: 'checkpoint/halfway',
      params: { k: 2, m: 10 },
      witness,
    };
    expect((await columns(entry))('policy_held')).toBe('0 4,0 5');
    expect((await exported([entry], 'svg')).match(/<circle/g)).toHaveLength(4);
  });

  it('has both sides of a track on one clock, and splits their costs', async () => {
    const entry = { kind: 'witness', problem: 'checkpoint', policy: 'checkpoint/follow', params: { k: 1, m: 10 } };
    const witness = { prefix: [2, 2, 7, 7], cycle: [] };
    const column = await columns({ ...entry, witness });
    // Following is optimal here, so the two sides must look the same.
    for (const side of ['policy', 'optimum']) {
      expect([column(`${side}_held`), column(`${side}_cost`)]).toEqual(['2,2,7,7', '3,1,6,1']);
      expect([column(`${side}_move`), column(`${side}_excursion`)]).toEqual(['2,0,5,0', '0,0,0,0']);
    }
    expect(await caption({ ...entry, witness })).toMatch(/move .* excursion .*both sides first move/);
    expect(await exported([{ ...entry, witness }], 'tex')).toContain('5+0+1');
  });

  it('draws an excursion from the last position of a circle to the first', async () => {
    const entry = { kind: 'witness', problem: 'checkpoint', policy: 'checkpoint/halfway', params: { k: 1, m: 8 } };
    const svg = await exported([{ ...entry, witness: { prefix: [3, 0, 0, 0], cycle: [] } }], 'svg');
    const dotted = [...svg.matchAll(/points="[\d.]+,([\d.]+) [\d.]+,([\d.]+)"[^>]*stroke-dasharray/g)];
    const lengths = dotted.map(([, from, to]) => Number(from) - Number(to));
    expect(lengths.length).toBeGreaterThan(4);
    expect(Math.min(...lengths)).toBeGreaterThan(0);
  });

  it('shows a page that is loaded and evicted within one step, and the deadlines', async () => {
    const about = { kind: 'witness', problem: 'reordering', policy: 'reordering/greedy', params: { k: 1, r: 3 } };
    const entry = { ...about, witness: { prefix: [0, 1, 2, 2], cycle: [] }, names: ['a', 'b', 'c'] };
    const column = await columns(entry);
    expect([column('policy_waiting'), column('policy_due')]).toEqual(['a,a b,b c,c,', '2,1 2,1 2,1,']);
    expect(column('optimum_loads').split(/[ ,]+/).filter(Boolean).sort()).toEqual(['a', 'b', 'c']);
    expect(await caption(entry)).toContain('a:1 b:2');
  });

  it('says what is only a sample or an observation', async () => {
    expect(await caption(lruEntry)).not.toMatch(/sample|Observed/);
    expect(await caption({ ...lruEntry, policy: 'paging/random', lower: '4/3' })).toContain('one sample');
    expect(await exported([{ ...lruEntry, observed: true }], 'tex')).toContain('Observed ratio 2, not proved');
  });

  it('is charted and shown in part when it is long', async () => {
    expect(await caption(lruEntry, { turns: 1000, from: 2990 })).toMatch(
      /the cycle starts.*Steps 2990 to 3001 of 3001/,
    );
    expect((await exported([lruEntry], 'tex', { turns: 30 })).match(/begin\{tabular/g)).toHaveLength(3);
    await expect(exported([lruEntry], 'svg', { from: 8 })).rejects.toThrow('past the last step, which is 7');
    await expect(exported([lruEntry], 'csv', { turns: 1e6 })).rejects.toThrow('Give fewer --turns');
  });

  it('keeps long names apart', async () => {
    const names = [1, 2, 3].map((page) => `/a/rather/long/path/${page}`);
    expect(await caption({ ...lruEntry, names })).toContain('…2 = /a/rather/long/path/2');
    const jobs = ['{deadline:10,size:2}', '{deadline:10,size:3}', '{deadline:11,size:2}'];
    const texts = svgTexts(await exported([{ ...lruEntry, names: jobs }], 'svg'));
    expect(texts).toEqual(expect.arrayContaining(['{10,2}', '{10,3}', '{11,2}']));
    expect(texts.join(' ')).toContain('{11,2} = {deadline:11,size:2}');
    const unlike = ['#1', 'the-first-long-name', 'a-second-long-title'];
    expect(await caption({ ...lruEntry, names: unlike })).toContain(
      '#2 = the-first-long-name; #3 = a-second-long-title',
    );
  });

  it('loads no code that the file names', async () => {
    const entry = { ...lruEntry, policy: './docs/examples/my-lru.ts' };
    await expect(exported([entry], 'svg')).rejects.toThrow('unknown policy');
    await expect(exported([{ ...entry, fingerprint: '0' }], 'svg')).rejects.toThrow('Name its file with --policy');
    expect(await exported([{ ...entry, fingerprint: '0' }], 'trace', { turns: 1 })).toBe('a\nb\nc\na\n');
  });
});

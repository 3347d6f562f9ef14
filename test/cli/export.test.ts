import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root, scratch, worstcase } from '../support/cli.js';
import { exported, lruEntry, savedText } from '../support/saved.js';

describe('worstcase export', () => {
  it('writes a trace that run reads back', async () => {
    const cwd = scratch({ 'lru.json': savedText([lruEntry]) });
    const { stdout: input } = await worstcase(['export', 'lru.json', '--to', 'trace', '--turns', '10'], { cwd });
    const { lines } = await worstcase(['run', 'paging/lru', 'k=2', '--trace', '-', '--json'], { input });
    expect(lines[0]).toMatchObject({ online: '31', offline: '17' });
  });

  it("draws a user's problem only when its file is named", async () => {
    const cwd = scratch();
    const problem = join(root, 'test/released/fixtures/examples/ski-rental/problem.ts');
    await worstcase(['run', `${problem}/break-even`, 'B=3', '--seq', 'ski^4', '--out', 'ski.json'], { cwd });
    const refused = await worstcase(['export', 'ski.json', '--out', 'ski.svg'], { cwd });
    expect(refused).toMatchObject({ exit: 2, stderr: expect.stringContaining('--policy or --problem') });
    await worstcase(['export', 'ski.json', '--out', 'ski.svg', '--problem', problem], { cwd });
    expect(readFileSync(join(cwd, 'ski.svg'), 'utf8')).toContain('>renting<');
  });

  it("draws the states of an adversary's strategy with --as graph, unless they are many", async () => {
    const cwd = scratch();
    await worstcase(['game', 'reordering', 'k=1', 'r=2', '--out', 'game.json'], { cwd });
    const [entry] = JSON.parse(readFileSync(join(cwd, 'game.json'), 'utf8')).entries;
    const dot = await exported([entry], 'dot', { as: 'graph' });
    expect(dot.match(/^ {2}\d+ \[/gm)).toHaveLength(entry.attack.states.length);
    expect(dot).toContain('0 -> 1 [label="0: pays 0\\nwaiting 0", style=dashed];');
    await worstcase(['game', 'reordering', 'k=1', 'r=4', '--at-least', '7/4', '--out', 'large.json'], { cwd });
    const refused = await worstcase(['export', 'large.json', '--to', 'dot', '--as', 'graph'], { cwd });
    expect(refused.stderr).toContain('up to 60 states');
    expect((await worstcase(['export', 'large.json', '--to', 'dot'], { cwd })).stdout).toContain('Repeats position');
  });

  it('draws a random source as a chain, under the name of an adversary only if that forces the bound', async () => {
    const cwd = scratch();
    await worstcase(['game', 'paging', 'k=2', '--adversary', 'classic/uniform', '--out', 'yao.json'], { cwd });
    const [entry] = JSON.parse(readFileSync(join(cwd, 'yao.json'), 'utf8')).entries;
    const dot = await exported([entry], 'dot');
    expect(dot).toContain('0 -> 0 [label="0: 1/3\\nor 1: 1/3\\nor 2: 1/3"];');
    expect(dot).toContain('against classic/uniform');
    for (const adversary of ['mine', 'feder/cycle']) {
      expect(await exported([{ ...entry, adversary }], 'dot')).toContain(`against an adversary saved as ${adversary}`);
    }
  });

  it.each([
    ['--to svg --as rules', '--as rules can be used only with --to tex or csv'],
    ['--to tex --as rules', "it holds no player's strategy"],
    ['--to tex --as grid', 'no parameter varies'],
    ['--to html --turns 9999', 'Give at most --turns 1666'],
  ])('refuses %s for a witness', async (words, message) => {
    const cwd = scratch({ 'lru.json': savedText([lruEntry]) });
    const { exit, stderr } = await worstcase(['export', 'lru.json', ...words.split(' ')], { cwd });
    expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it('never overwrites the file that it reads', async () => {
    const cwd = scratch({ 'lru.json': savedText([lruEntry]) });
    const { exit } = await worstcase(['export', 'lru.json', '--to', 'csv', '--out', './lru.json'], { cwd });
    expect([exit, readFileSync(join(cwd, 'lru.json'), 'utf8')]).toEqual([2, savedText([lruEntry])]);
  });
});

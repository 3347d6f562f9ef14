import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell, dotLabel, xmlText } from '../../../src/io/export/escape.js';
import { latexText } from '../../../src/io/export/latex.js';
import { strategyDot } from '../../../src/io/export/strategy/graph-dot.js';
import { treeDot } from '../../../src/io/export/strategy/tree-dot.js';
import { traceText } from '../../../src/io/export/trace.js';
import { readTrace } from '../../../src/io/traces/read-trace.js';
import { scratch } from '../../support/cli.js';
import { exported, lruEntry, svgTexts } from '../../support/saved.js';

const ODD = ['</text>', '&lt;"', '\\end{x}', '%#_^~{', '[1]', '*', '\x1b[2J', 'a\nb', '\u202e', '\uffff', '\ud800'];
const names = [...ODD, '缓存', 'é😀α', '=1+1', '@x', '-2', 'a,b', '\\', 'x'.repeat(5000)];
const witness = { ...lruEntry, lower: '1', names, witness: { prefix: [...names.keys()], cycle: [] } };
const sweep = ODD.slice(0, 8).map((name, k) => ({
  ...lruEntry,
  policy: name,
  fingerprint: '0',
  params: { k, [names[k + 8]]: name },
}));
const graph = { states: names, edges: names.map((label, to) => ({ from: 0, to, label, free: false })) };

const lacks = (program: string) => spawnSync(program, ['--version']).error !== undefined;

describe("users' names", () => {
  it('are spelled for each format', () => {
    expect(xmlText('<a>&"\x07\uffff')).toBe('&lt;a&gt;&amp;&quot;\\x07[U+FFFF]');
    expect(dotLabel('"\\N&', 'b\n')).toBe('"\\"\\\\N&amp;\\nb\\\\x0a"');
    expect(latexText('a_1%\\é中')).toBe("a\\_1\\%\\textbackslash{}\\'{e}{[U+4E2D]}");
    expect(['=1', ' +1', '-x', '@a', 'a,"', -1].map(csvCell)).toEqual(["'=1", "' +1", "'-x", "'@a", '"a,"""', '-1']);
  });

  it('bring no control character into any export', async () => {
    const texts = [strategyDot(graph, names), await exported([witness], 'trace')];
    for (const to of ['svg', 'tex', 'csv'] as const)
      texts.push(await exported([witness], to), await exported(sweep, to));
    for (const text of texts) expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
  });

  it('start no formula in a spreadsheet', async () => {
    const rows: string[][] = parse(await exported([witness], 'csv'));
    expect(rows).toHaveLength(names.length + 1);
    expect(rows.flat().filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
  });

  it.skipIf(lacks('rsvg-convert'))('leave an SVG well formed', async () => {
    for (const entries of [[witness], sweep]) {
      expect(spawnSync('rsvg-convert', { input: await exported(entries, 'svg') }).status).toBe(0);
    }
  });

  it.skipIf(lacks('dot'))('leave a graph as it is', () => {
    const { objects, edges } = JSON.parse(
      spawnSync('dot', ['-Tdot_json'], { input: strategyDot(graph, names) }).stdout.toString(),
    );
    expect([objects.length, edges.length]).toEqual([names.length, names.length]);
  });

  it.skipIf(lacks('dot'))('stay text in the boxes of a tree', () => {
    const nodes = [...names, '\\N\\l'].map((stands, index) => {
      const side = { total: '0', stands };
      return {
        parent: index ? 0 : undefined,
        reply: stands,
        alike: [],
        policy: side,
        optimum: [side],
        lead: '0',
        sequel: { kind: 'cut' },
      };
    });
    const input = treeDot({ objective: 'cost', ratio: '1', legend: [], nodes }, names);
    const drawn = svgTexts(spawnSync('dot', ['-Tsvg'], { input }).stdout.toString());
    expect(drawn).toEqual(expect.arrayContaining(['ALG 0: &lt;/text&gt;', 'ALG 0: &amp;lt;&quot;', 'ALG 0: \\N\\l']));
  });

  it.skipIf(lacks('pdflatex'))('compile in LaTeX', async () => {
    const ascii = latexText(String.fromCharCode(...Array(0x3d0).keys()).replace('$', ' '));
    const body = [await exported([witness], 'tex'), await exported(sweep, 'tex'), ascii].join('\n');
    const cwd = scratch({ 'odd.tex': `\\documentclass{article}\\begin{document}\n${body}\n\\end{document}` });
    expect(spawnSync('pdflatex', ['-halt-on-error', '-draftmode', 'odd.tex'], { cwd }).status).toBe(0);
  });

  it('never change the requests that a trace reads back as', async () => {
    const path = join(scratch(), 'witness.trace');
    const name = fc.oneof(
      fc.constantFrom('a', 'b', 'p1', '7', '07', 'key', 'id', 'time', 'abc1', '#', '*', ...ODD),
      fc.string(),
    );
    const property = fc.asyncProperty(fc.tuple(name, name, name), async (three) => {
      writeFileSync(path, traceText([0, 1, 2, 1, 1], three));
      expect(Array.from((await readTrace(path)).sequence)).toEqual([0, 1, 2, 1, 1]);
    });
    await fc.assert(property, { seed: 1, numRuns: 200, examples: [[['time', 'a', 'b']], [['a', '7', '07']]] });
  });
});

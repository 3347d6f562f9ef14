import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/cli.js';

const read = (path: string) => readFileSync(join(root, path), 'utf8');

const sources = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => ({ name: name.replaceAll('\\', '/'), text: read(join('src', name)) }));

test('only decide gives the verdict proved', () => {
  // Others may compare a verdict with it, list it among the rest, or define the term.
  const gives = /(?<![=!]== |', |term\(\s*)'proved'(?!:)/;
  expect(sources.filter(({ text }) => gives.test(text)).map(({ name }) => name)).toEqual(['check/decide.ts']);
});

test('no exported type name means two things', () => {
  const declaration = /^export (?:abstract )?(?:class|interface|type) (\w+)/gm;
  const names = sources.flatMap(({ text }) => Array.from(text.matchAll(declaration), ([, name]) => name));
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

test('the manual quotes the size of the trusted base', () => {
  const printed = execFileSync(process.execPath, [join(root, 'scripts/trusted-base.mjs')], { encoding: 'utf8' });
  expect(read('docs/reference/proofs.md').replaceAll('\n', ' ')).toContain(printed.trim().split('\n').at(-1));
});

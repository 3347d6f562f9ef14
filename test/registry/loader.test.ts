import { mkdirSync, readdirSync, realpathSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadPlugin } from '../../src/registry/plugin.js';
import { scratch, worstcase } from '../support/cli.js';

type Files = Record<string, string>;

const PACKAGES: Files = {
  'node_modules/plain/index.js': 'module.exports = class { n = 1 }; module.exports.two = 2;',
  'node_modules/marked/index.js': 'exports.__esModule = true; exports.default = class { n = 1 }; exports.two = 2;',
  'node_modules/named/index.js': 'Object.defineProperty(exports, "__esModule", { value: true }); exports.two = 2;',
  'node_modules/es/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
  'node_modules/es/main.js': 'export default class { n = 1 }; export const two = 2;',
  'node_modules/dual/package.json': '{ "exports": { "import": "./a.mjs", "require": "./b.cjs" } }',
  'node_modules/dual/a.mjs': 'export const n = 1;',
  'node_modules/dual/b.cjs': 'exports.n = 2;',
  'node_modules/waits/package.json': '{ "type": "module", "main": "main.js" }',
  'node_modules/waits/main.js': 'export default await Promise.resolve(3);',
  'node_modules/bundler/index.js': 'export { three } from "./three";',
  'node_modules/bundler/three.js': 'export const three = 3;',
  'node_modules/policies/package.json': '{ "peerDependencies": { "worstcase": "*" } }',
  'node_modules/policies/index.js': 'exports.PageSet = require("worstcase").PageSet;',
  'node_modules/worstcase/index.js': 'exports.PageSet = "another copy";',
};

function folderOf(files: Files): string {
  const folder = realpathSync(scratch());
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** The default export of the first file. */
async function exportOf(files: Files, folder = folderOf(files)): Promise<unknown> {
  return (await loadPlugin(join(folder, Object.keys(files)[0]))).exported;
}

describe.each(['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'])('in a .%s file', (ending) => {
  test.each([
    'import assert from "node:assert"; assert(true); export default assert.ok.length + 3',
    'import path, { sep } from "path"; import * as all from "node:path"; export default all.default === path && all.sep === sep && 3',
    'import * as assert from "assert"; assert(true); export default 3',
    'import Plain, { two } from "plain"; export default new Plain().n + two',
    'import * as all from "plain"; export default new all.default().n + { ...all }.two',
    'import Marked, { two } from "marked"; export default new Marked().n + two',
    'import all from "marked"; export default new all.default().n + all.two',
    'import all from "named"; export default all.two + 1',
    'import Es, * as all from "es"; export default new Es().n + all.two',
    'import { n } from "dual"; export default n + require("dual").n',
    'export { default } from "waits"',
    'export { three as default } from "bundler"',
    'import { PageSet } from "policies"; export default PageSet === require("worstcase").PageSet && 3',
    'const { default: Plain } = await import("plain"); export default new Plain().n + 2',
    'module.exports = { default: require("worstcase").z.int().parse(3) }',
    'import { createRequire } from "module"; const require = createRequire(import.meta.url); export default require("plain").two + 1',
  ])('%s', async (text) => {
    expect(await exportOf({ [`mine.${ending}`]: text, ...PACKAGES })).toBe(3);
  });
});

test.each<[string, Files]>([
  ['no ending', { 'a.ts': 'export { default } from "./b"', 'b.ts': 'export default 3' }],
  ['a folder', { 'a.mjs': 'export { default } from "./b"', 'b/index.ts': 'export default 3' }],
  ['.js for .ts', { 'a.ts': 'export { default } from "./b.js"', 'b.ts': 'export default 3' }],
  ['.mjs for .mts', { 'a.js': 'export { default } from "./b.mjs"', 'b.mts': 'export default 3' }],
  ['JSON', { 'a.ts': 'import b, { n } from "./b.json"; export default b.n + n + 1', 'b.json': '\uFEFF{ "n": 1 }' }],
  [
    'JSON with attributes',
    {
      'a.mjs': 'import b from "./b.json" with { type: "json" }; export default b.default[0]',
      'b.json': '{ "default": [3] }',
    },
  ],
  ['an enum', { 'a.ts': 'enum E { A = 2, B } export default E.B' }],
  ['a namespace', { 'a.ts': 'namespace N { export const n = 3 } export default N.n' }],
  ['a parameter property', { 'a.ts': 'class C { constructor(readonly n: number) {} } export default new C(3).n' }],
  [
    'a type among values',
    { 'a.ts': 'import { Page, z } from "worstcase"; let p: Page; export default z.int().parse(3)' },
  ],
  ['export =', { 'a.cts': 'import b = require("./b.cts"); export default b', 'b.cts': 'export = 3' }],
  ['a shebang and a mark', { 'a.ts': '\uFEFF#!/usr/bin/env node\r\nexport default 3 // end' }],
  ['sloppy CommonJS', { 'a.ts': 'export { default } from "./b.cjs"', 'b.cjs': 'module.exports = 03; return' }],
  [
    'import() in CommonJS',
    {
      'a.ts': 'export default (await require("./b.cjs")).n',
      'b.cjs': 'module.exports = import("./c.ts")',
      'c.ts': 'export const n = 3',
    },
  ],
  [
    'await in a helper',
    { 'a.ts': 'export { default } from "./b.js"', 'b.js': 'export default await Promise.resolve(3)' },
  ],
  [
    'a required module with imports',
    {
      'a.cjs': 'exports.default = require("./b.ts").n',
      'b.ts': 'import c from "./c.cjs"; export const n = c',
      'c.cjs': 'module.exports = 3',
    },
  ],
  [
    'a circle',
    {
      'a.ts': 'import { b } from "./b"; export const n = 3; export default b()',
      'b.ts': 'import { n } from "./a"; export const b = () => n',
    },
  ],
  [
    'two imports at once of a file that waits',
    {
      'a.ts': 'const [b, c] = await Promise.all([import("./b"), import("./c")]); export default b.n + c.n',
      'b.ts': 'import { next } from "./d"; export const n = next()',
      'c.ts': 'import { next } from "./d"; export const n = next()',
      'd.ts': 'await new Promise((done) => setTimeout(done, 5)); let n = 0; export const next = () => ++n',
    },
  ],
  [
    'a variable that changes',
    {
      'a.ts': 'import { n, raise } from "./b.cjs"; raise(); export default n',
      'b.cjs': 'exports.n = 2; exports.raise = () => exports.n++',
    },
  ],
])('loads %s', async (_, files) => {
  expect(await exportOf(files)).toBe(3);
});

test('a file knows where it is', async () => {
  const name = 'my #1 é/a.ts';
  const files = {
    [name]: `const { url } = import.meta;
      export default [url, import.meta.url, import.meta.resolve('./a.ts'), import.meta.filename, __filename, import.meta.dirname, __dirname]`,
  };
  const folder = folderOf(files);
  const file = join(folder, name);
  const url = pathToFileURL(file).href;
  expect(await exportOf(files, folder)).toEqual([url, url, url, file, file, dirname(file), dirname(file)]);
});

test('a link finds imports beside its target, and then beside itself', async () => {
  const text = 'import b from "./b"; import c from "./c"; export default b + c';
  const folder = folderOf({ 'real/a.ts': text, 'real/b.ts': 'export default 1', 'c.ts': 'export default 2' });
  symlinkSync(join(folder, 'real/a.ts'), join(folder, 'a.ts'));
  expect((await loadPlugin(join(folder, 'a.ts'))).exported).toBe(3);
});

test.each([
  ['b.cjs', 'module.exports ='],
  ['b.mjs', 'export default'],
  ['b.json', ''],
])('a file loads once, and again when %s is edited', async (helper, start) => {
  const files = { 'a.ts': `export default [(await import('./' + 'b')).default]`, [helper]: `${start} 1` };
  const folder = folderOf(files);
  const first = await exportOf(files, folder);
  expect(await exportOf(files, folder)).toBe(first);
  writeFileSync(join(folder, helper), `${start} 2`);
  expect([first, await exportOf(files, folder)]).toEqual([[1], [2]]);
});

test.each<[Files, RegExp]>([
  [{ 'a.ts': 'type T = 1;\n\nthrow new Error("no");\n\n\nimport "fs";' }, /: no \(.*a\.ts:3\)$/],
  [{ 'a.ts': 'import "./b.cjs"', 'b.cjs': '\nnull.x' }, /null.* \(.*b\.cjs:2\)$/],
  [{ 'a.ts': 'import "./b.ts"', 'b.ts': '\n\nlet a = (;' }, /Unexpected token \(.*b\.ts:3\)$/],
  [{ 'a.cjs': '\nlet a = (;' }, /Unexpected token \(.*a\.cjs:2\)$/],
  [{ 'a.mjs': '\nexport default /(/' }, /regular expression.* \(.*a\.mjs:2\)$/],
  [{ 'a.ts': '\nimport b from "./b"; b' }, /Cannot find module '.\/b' \(.*a\.ts:2\)$/],
  [{ 'a.ts': 'import "./b.json"', 'b.json': '{' }, /b\.json: .*JSON/],
  [{ 'a.ts': '\nimport "bad"', 'node_modules/bad/index.js': 'export {}; throw new Error("no")' }, /: no/],
  [{ 'a.ts': 'export const n = 3' }, /has no default export/],
  [{ 'a.cjs': '' }, /has no default export/],
])('%o is refused with its place', async (files, message) => {
  await expect(exportOf(files)).rejects.toThrow(message);
});

test('compiled code is kept only where its owner can read it', async () => {
  const cwd = folderOf({
    'mine.cts': `const { defineCache } = require('worstcase');
      module.exports = defineCache({ create: () => 0, access: (): boolean => false });`,
  });
  const env = { TMPDIR: scratch(), XDG_CACHE_HOME: scratch() };
  const { lines } = await worstcase(['run', './mine.cts', 'k=2', '--seq', 'a b a', '--json'], { cwd, env });
  expect(lines).toMatchObject([{ online: '3' }]);
  // From Node 22 on, that one holds this program's own compiled code.
  expect(readdirSync(env.TMPDIR).filter((name) => name !== 'node-compile-cache')).toEqual([]);
  expect(statSync(join(env.XDG_CACHE_HOME, 'worstcase')).mode & 0o077).toBe(0);
});

test('a file loads where nothing can be cached', async () => {
  const cwd = folderOf({
    'mine.ts': `import { defineCache } from 'worstcase';
      export default defineCache({ create: () => 0, access: () => false });`,
  });
  const env = { XDG_CACHE_HOME: join(cwd, 'mine.ts/cache') };
  const { lines } = await worstcase(['run', './mine.ts', 'k=2', '--seq', 'a', '--json'], { cwd, env });
  expect(lines).toMatchObject([{ online: '1' }]);
});

import { expect, test } from 'vitest';
import { pluginPathOf, pluginPaths, strategyPathOf } from '../../src/runtime/named-files.js';
import { checkOptions, commonOptions } from '../../src/runtime/options.js';

test.each([
  [{ time: '90' }, { time: 90 }],
  [{ time: '1.5m' }, { time: 90 }],
  [{ time: '250ms' }, { time: 0.25 }],
  [{ memory: '1.5GiB' }, { memory: 1.5 * 2 ** 30 }],
  [{ workers: '8', other: undefined }, { workers: 8 }],
])('reads %j', (given, read) => {
  expect(checkOptions(commonOptions, given)).toEqual(read);
});

test.each([
  [{ time: '0' }, 'bad option time'],
  [{ time: '5 parsecs' }, 'bad option time'],
  [{ memory: '4' }, 'bad option memory'],
  [{ workers: '1.5' }, 'bad option workers'],
  [{ tiem: 3 }, 'unknown option "tiem"'],
])('refuses %j', (given, message) => {
  expect(() => checkOptions(commonOptions, given)).toThrow(message);
});

test('only options that name code are taken for plug-ins', () => {
  const options = { policy: 'lru,./a.ts,./p.mjs/greedy', sameAs: 'exec:node b.js', out: 'c.js', trace: 'd.ts' };
  expect(pluginPaths(options)).toEqual(['./a.ts', './p.mjs']);
});

test.each([
  ['best.json', undefined, 'best.json'],
  ['./p.ts/out/best.json', './p.ts', 'out/best.json'],
  ['./claim.ts:upper', './claim.ts', undefined],
  ['./cache.js/mine.ts', './cache.js/mine.ts', undefined],
  ['./cache.js/deep/mine.ts', './cache.js/deep/mine.ts', undefined],
])('the files behind %s', (name, plugin, strategy) => {
  expect([pluginPathOf(name), strategyPathOf(name)]).toEqual([plugin, strategy]);
});

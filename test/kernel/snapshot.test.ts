import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeState } from '../../src/commands/ratio/potential-rows.js';
import { PageSet } from '../../src/common/collections/page-set.js';
import { RecencyList } from '../../src/common/collections/recency-list.js';
import { internPages } from '../../src/common/intern-pages.js';
import { everyBranch } from '../../src/kernel/coin.js';
import { Machine } from '../../src/kernel/machine.js';
import { flatten } from '../../src/kernel/snapshot/flatten.js';
import { render } from '../../src/kernel/snapshot/format.js';
import { restore } from '../../src/kernel/snapshot/restore.js';
import { subjectOf } from '../support/subjects.js';

const page = internPages();
const [a, b, c] = [page(0), page(1), page(2)];
const snapshotOf = (state: unknown) => render(flatten(state));
const copyOf = <State>(state: State) => restore(snapshotOf(state), page) as State;

test('any plain data comes back as it was', () => {
  const data = fc.anything({ withBigInt: true, withMap: true, withSet: true, withNullPrototype: true });
  const comesBack = fc.property(data, (state) => {
    expect(copyOf(state)).toStrictEqual(state);
  });
  fc.assert(comesBack, { seed: 1, numRuns: 300 });
});

test('a field may have any name', () => {
  const copy = copyOf(JSON.parse('{"__proto__": {"hits": 1}}'));
  expect([Object.keys(copy), copy.hits]).toEqual([['__proto__'], undefined]);
});

test('what was one object stays one object, and equal objects stay apart', () => {
  const shared: unknown[] = [a];
  shared.push(shared);
  const copy = copyOf({ shared, again: shared, twin: [a] });
  expect([copy.again === copy.shared, copy.shared[1] === copy.shared, copy.twin[0] === a]).toEqual([true, true, true]);
  const list = [a];
  expect(snapshotOf([list, list])).not.toBe(snapshotOf([[a], [a]]));
});

test('order counts wherever a policy can see it, and nowhere else', () => {
  const differs = (make: (pages: (typeof a)[]) => unknown) => snapshotOf(make([a, b])) !== snapshotOf(make([b, a]));
  expect(differs((pages) => new Set(pages))).toBe(true);
  expect(differs((pages) => new RecencyList(pages))).toBe(true);
  expect(differs((pages) => new Map(pages.map((each) => [each, 0])))).toBe(true);
  expect(differs((pages) => new PageSet(pages))).toBe(false);
});

test.each([[() => 0], [Symbol('x')], [new Date(0)], [new WeakMap()]])('%o cannot be part of a state', (value) => {
  expect(() => flatten({ value })).toThrow('cannot be copied');
});

test('a state is described on one line', () => {
  const state = { order: new RecencyList([b, a]), marked: new PageSet([c, a]), counts: new Map([[a, { hits: 2 }]]) };
  expect(describeState(state, (request) => 'abc'[request])).toBe('order=[b a] marked={a c} counts=[a:(hits=2)]');
});

test('every way that a coin can fall comes once, with its probability', () => {
  const branches = everyBranch((coin) => (coin(2) === 0 ? 'heads' : `tails ${coin(3)}`));
  const listed = branches.map(({ result, probability }) => `${result}: ${probability.toFraction()}`);
  expect(listed).toEqual(['heads: 1/2', 'tails 0: 1/6', 'tails 1: 1/6', 'tails 2: 1/6']);
});

test("RANDOM's outcomes are one distribution to an oblivious adversary, and one state to an adaptive one", async () => {
  const machine = new Machine(await subjectOf('random', { k: 2 }));
  const full = [0, 1].reduce((state, request) => machine.step(state, { request, tag: 0 }).state, machine.start().state);
  expect(machine.step(full, { request: 2, tag: 0 }).state.outcomes).toHaveLength(2);
  const { branches } = machine.split(full, { request: 2, tag: 0 });
  expect(branches.map(({ state, probability }) => [state.key, probability.toFraction()])).toEqual([
    [full.key, '1/2'],
    [full.key, '1/2'],
  ]);
  expect(branches[0].renaming).not.toEqual(branches[1].renaming);
});

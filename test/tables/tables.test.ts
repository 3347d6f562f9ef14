import { expect, test } from 'vitest';
import { Interner } from '../../src/common/interner.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { Machine } from '../../src/kernel/machine.js';
import { requireOnline } from '../../src/kernel/model.js';
import { allocate } from '../../src/tables/columns.js';
import { PairMemo } from '../../src/tables/pair-memo.js';
import { PairTable } from '../../src/tables/pair-table.js';
import { type PolicyStep, PolicyTable } from '../../src/tables/policy-table.js';
import { StateTable } from '../../src/tables/state-table.js';
import { subjectOf, unlimited } from '../support/subjects.js';

function numberedByMap(lists: number[][]) {
  const numbers = new Map<string, number>();
  for (const list of lists) numbers.set(list.join(), numbers.get(list.join()) ?? numbers.size);
  return lists.map((list) => numbers.get(list.join()));
}

test('a pair table numbers pairs as a Map does', () => {
  const coin = seededCoin(1);
  const pairs = Array.from({ length: 5000 }, () => [coin(60) - 5, coin(60)]);
  const table = new PairTable(unlimited);
  const numbers = pairs.map(([first, second]) => table.intern(first, second));
  expect(numbers).toEqual(numberedByMap(pairs));
  expect(numbers.map((pair) => [table.first(pair), table.second(pair)])).toEqual(pairs);
  expect([table.find(pairs[0][0], pairs[0][1]), table.find(99, 99)]).toEqual([0, -1]);
});

test('a state table numbers lists of any length as a Map does', () => {
  const coin = seededCoin(2);
  const lists = Array.from({ length: 5000 }, () => Array.from({ length: coin(7) }, () => coin(4) - 1));
  const table = new StateTable(unlimited);
  const numbers = lists.map((list) => table.intern(list));
  expect(numbers).toEqual(numberedByMap(lists));
  expect(numbers.map((state) => [...table.get(state)])).toEqual(lists);
});

test('a column over the memory limit is refused before it is allocated', () => {
  expect(() => allocate(Float64Array, 2 ** 30, new ResourceBudget({ bytes: 2 ** 31 }))).toThrow('memory limit');
});

test.each([false, true])('a pair memo (dense: %s) gives what its function gives', (isDense) => {
  const values = [0, 7, -1, Infinity, 2 ** 31 - 2, 2 ** 40];
  const valueAt = (first: number, second: number) => values[(first + 5 * second) % values.length];
  const memo = new PairMemo(unlimited, valueAt, 1024, isDense);
  const coin = seededCoin(3);
  const pairs = Array.from({ length: 20_000 }, () => [120 + coin(16), coin(100)]);
  expect(pairs.map(([first, second]) => memo.get(first, second))).toEqual(
    pairs.map(([first, second]) => valueAt(first, second)),
  );
});

test('an interner keeps the first item of each key, up to its limit', () => {
  const interner = new Interner<string>({ what: 'words', most: 2 });
  expect(['ab', 'bc', 'ac'].map((word) => interner.intern(word[0], word))).toEqual([0, 1, 0]);
  expect([interner.items, interner.find('b'), interner.find('c')]).toEqual([['ab', 'bc'], 1, undefined]);
  expect(() => interner.intern('c', 'cd')).toThrow('there are over 2 words');
});

test('the steps that a policy table shares between new pages are those that it would simulate', async () => {
  const subject = requireOnline(await subjectOf('paging/clock', { k: 2 }), 'be tabulated');
  const [shared, simulated] = [0, 1].map(() => new PolicyTable(new Machine(subject)));
  const describe = (table: PolicyTable, { target, cost, renaming }: PolicyStep) => [
    table.state(target).key,
    cost.toFraction(),
    Object.entries(table.renamings.items[renaming]).filter(([, name]) => name !== undefined),
  ];
  const coin = seededCoin(4);
  for (let time = 0, states = [0, 0]; time < 200; time++) {
    const request = coin(5);
    const [{ step }] = shared.steps(states[0], request);
    const plain = simulated.step(states[1], simulated.inputs(states[1], request)[0]);
    expect(describe(shared, step)).toEqual(describe(simulated, plain));
    states = [step.target, plain.target];
  }
});

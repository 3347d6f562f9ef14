import { expect, test } from 'vitest';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { Budget } from '../../src/kernel/budget.js';
import { allocate } from '../../src/tables/columns.js';
import { PairTable } from '../../src/tables/pair-table.js';
import { StateTable } from '../../src/tables/state-table.js';
import { unlimited } from '../support/subjects.js';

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
  expect(() => allocate(Float64Array, 2 ** 30, new Budget({ bytes: 2 ** 31 }))).toThrow('memory limit');
});

import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { ratesOf } from '../../src/kernel/replay/markov-chain.js';

function rates(...rows: [cost: number, next: Record<number, string>][]) {
  const chain = rows.map(([cost, next]) => ({
    cost: new Fraction(cost),
    next: new Map(Object.entries(next).map(([state, chance]) => [Number(state), new Fraction(chance)])),
  }));
  return ratesOf(chain, () => undefined).map((rate) => rate.toFraction());
}

test('an ergodic chain pays by its stationary distribution', () => {
  expect(rates([0, { 0: '3/4', 1: '1/4' }], [1, { 0: '1/2', 1: '1/2' }])).toEqual(['1/3', '1/3']);
});

test('a transient state mixes the rates of a periodic class and an absorbing state', () => {
  const found = rates([9, { 0: '1/2', 1: '1/8', 3: '3/8' }], [1, { 2: '1' }], [0, { 1: '1' }], [2, { 3: '1' }]);
  expect(found).toEqual(['13/8', '1/2', '1/2', '2']);
});

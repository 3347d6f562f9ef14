import { expect, test } from 'vitest';
import type { RecencyList } from '../../src/common/collections/recency-list.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import { readBound } from '../../src/kernel/expression/evaluate.js';
import type { Page } from '../../src/kernel/page.js';
import type { Check } from '../../src/registry/claim.js';
import { settlePotential } from '../../src/settle/potential.js';
import { subjectOf, unlimited } from '../support/subjects.js';

/** Each cached page that the optimum lacks weighs its rank, from 1 for the page that goes next up to k. */
function textbook({ recency }: { recency: RecencyList }, offline: readonly Page[], { k }: { k?: unknown }) {
  const newestFirst = [...recency].reverse();
  return newestFirst.reduce((sum, page, age) => (offline.includes(page) ? sum : sum + Number(k) - age), 0);
}

async function judge(bound: string, potential: Check<'potential'>['potential'], budget = unlimited) {
  const subject = await subjectOf('lru', { k: 3 });
  return settlePotential({ subject, bound: readBound(bound, subject.params) }, potential, budget);
}

test('the textbook potential proves that LRU is k-competitive', async () => {
  const { verdict, entry } = await judge('k', textbook);
  expect(verdict).toBe('proved');
  expect(entry).toMatchObject({ upper: '3', additive: '0' });
});

test('a constant shift, also below zero or by a fraction, changes nothing', async () => {
  const { verdict, entry } = await judge(
    'k',
    (state, offline, params) => `${2 * textbook(state, offline, params) - 9}/2`,
  );
  expect([verdict, entry?.additive]).toEqual(['proved', '0']);
});

test('too small a bound fails at the first transition that needs more', async () => {
  const { verdict, witness, detail } = await judge('k-1', textbook);
  expect([verdict, witness]).toEqual(['refuted', { prefix: [0, 1, 2, 3], cycle: [] }]);
  expect(detail).toContain('pays 1 and the potential goes from 0 to 2, which makes 3, while the offline side pays 1');
});

test('no potential at all fails where the policy faults and the optimum does not', async () => {
  expect((await judge('k', () => 0)).witness?.prefix).toEqual([0, 1, 2, 3, 0]);
});

test('a potential that falls for ever proves nothing', async () => {
  const subject = await subjectOf('lfu', { k: 1 });
  const potential = ({ heap }: { heap: { count: number }[] }) => -(heap[0]?.count ?? 0);
  let checks = 0;
  const budget = new ResourceBudget({ interrupted: () => checks++ > 200 });
  const { verdict } = settlePotential({ subject, bound: readBound('1000', {}) }, potential, budget);
  expect(verdict).toBe('inconclusive');
});

test.each([0.5, Number.NaN, undefined, 'half'])('a potential of %s is refused', async (value) => {
  await expect(judge('k', () => value as never)).rejects.toThrow('It must be a whole number');
});

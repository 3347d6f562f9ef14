import { expect, test } from 'vitest';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import { stopIfEndless } from '../../src/engines/ratio/limits.js';
import { subjectOf, unlimited } from '../support/subjects.js';

test('a large search ends by itself only if a counter keeps growing and no time was given', async () => {
  const [lfu, lru] = await Promise.all(['lfu', 'lru'].map((policy) => subjectOf(policy, { k: 1 })));
  expect(() => stopIfEndless(lfu, 1e6, true, unlimited)).toThrow('endless');
  expect(() => stopIfEndless(lfu, 1e3, true, unlimited)).not.toThrow();
  expect(() => stopIfEndless(lfu, 1e6, true, new ResourceBudget({ seconds: 1000 }))).not.toThrow();
  expect(() => stopIfEndless(lru, 1e6, false, unlimited)).not.toThrow();
});

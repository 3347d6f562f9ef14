import { expect, test } from 'vitest';
import { seededCoin } from '../../../src/core/seeded-coin.js';
import { idOf, Page } from '../../../src/core/state/page.js';
import { membersOf, PageSet } from '../../../src/core/state/page-set.js';
import { RecencyList } from '../../../src/core/state/recency-list.js';

// The ranges put ids in the small array, the table and the hash, and move them between these.
test.each([20, 500, 20_000, 2 ** 30])('sets and lists of ids below %i behave as a Set does', (range) => {
  const coin = seededCoin(range % 1000);
  const pages = [...new Set(Array.from({ length: 600 }, () => coin(range)))].map((id) => new Page(id));
  const [set, list, plain] = [new PageSet(), new RecencyList(), new Set<Page>()];
  for (let step = 0; step < 6000; step++) {
    const page = pages[coin(pages.length)];
    const held = plain.delete(page);
    if (set.has(page) !== held || list.has(page) !== held) expect.fail(`membership differs at step ${step}`);
    if (coin(3) === 0) expect([set.delete(page), list.delete(page)]).toEqual([held, held]);
    else {
      plain.add(page);
      set.add(page);
      list.touch(page);
    }
  }
  expect([...list].map(idOf)).toEqual([...plain].map(idOf));
  expect(membersOf(set).map(idOf).sort()).toEqual([...plain].map(idOf).sort());
  set.clear();
  expect(pages.filter((page) => set.has(page))).toEqual([]);
});

import { expect, test } from 'vitest';
import { PageSet } from '../../src/common/collections/page-set.js';
import { LARGE } from '../../src/common/collections/prefetch.js';
import { RecencyList } from '../../src/common/collections/recency-list.js';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { membersOf, PlainPageSet, PlainRecencyList } from '../../src/kernel/collections.js';
import { idOf, Page } from '../../src/kernel/page.js';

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

test.each(['never', 'small', 'large'])('a large set behaves as a Set does, when first listed: %s', (listed) => {
  const coin = seededCoin(1);
  const pages = Array.from({ length: 3 * LARGE }, (_, id) => new Page(7 * id));
  const [set, plain] = [new PageSet(), new Set<Page>()];
  const sortedIds = (members: Iterable<Page>) => Int32Array.from(members, idOf).sort().join();
  const listedAt = { small: 10, large: 30 * LARGE }[listed];
  for (let step = 0; step < 80 * LARGE; step++) {
    if (step === listedAt) expect(sortedIds(membersOf(set))).toBe(sortedIds(plain));
    if (step === 40 * LARGE) for (const each of [set, plain]) each.clear();
    const page = pages[coin(pages.length)];
    if (set.has(page) !== plain.has(page) || set.size !== plain.size) expect.fail(`they differ at step ${step}`);
    if (coin(2) === 0) for (const each of [set, plain]) each.add(page);
    else if (set.delete(page) !== plain.delete(page)) expect.fail(`deletion differs at step ${step}`);
  }
  expect(set.size).toBeGreaterThan(LARGE);
  expect(sortedIds(membersOf(new PageSet(pages).difference(set)))).toBe(
    sortedIds(pages.filter((page) => !plain.has(page))),
  );
  expect(sortedIds(membersOf(set))).toBe(sortedIds(plain));
});

test('a large list gives up its pages in order', () => {
  const pages = Array.from({ length: 2 * LARGE }, (_, id) => new Page(id));
  const list = new RecencyList(pages.toReversed());
  expect(pages.map(() => idOf(list.takeOldest()))).toEqual(pages.map(idOf).reverse());
});

test('the collections that a snapshot restores behave as those that a policy starts with', () => {
  const coin = seededCoin(1);
  const pages = Array.from({ length: 9 }, (_, id) => new Page(id));
  const sides = [
    { set: new PageSet(), list: new RecencyList() },
    { set: new PlainPageSet([]), list: new PlainRecencyList([]) },
  ];
  const named = (value) => (value instanceof Page ? idOf(value) : value);
  const actions = [
    ({ set, list }, page) => [set.add(page), list.touch(page)],
    ({ set, list }, page) => [set.add(page), list.touch(page), list.newerThan(pages[0])],
    ({ set, list }, page) => [set.delete(page), list.delete(page), set.has(pages[0]), list.has(pages[0])],
    ({ list }, page) => [list.size > 4 && list.takeOldest((each) => each !== page)],
    ({ list }) => [list.size > 4 && list.takeNewest()],
    ({ set }, page) => membersOf(set.difference([page]).difference(new PageSet(pages.slice(6)))),
  ];
  for (let step = 0; step < 3000; step++) {
    const [action, page] = [actions[coin(actions.length)], pages[coin(pages.length)]];
    const [tuned, plain] = sides.map((side) => {
      const { set, list } = side;
      if (step % 500 === 0) set.clear();
      return [...action(side, page), set.size, ...membersOf(set), list.oldest, list.newest, ...list].map(named);
    });
    expect(plain).toEqual(tuned);
  }
  const [, { set, list }] = sides;
  expect([set instanceof PageSet, list instanceof RecencyList, set instanceof RecencyList]).toEqual([
    true,
    true,
    false,
  ]);
});

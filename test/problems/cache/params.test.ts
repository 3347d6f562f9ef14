import { describe, expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { InputError } from '../../../src/kernel/errors.js';
import type { Params } from '../../../src/kernel/model.js';
import { generalized } from '../../../src/problems/generalized/index.js';
import { reordering } from '../../../src/problems/reordering/index.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const LINE = '0,1,3;1,0,2;3,2,0';

test.each<[Params, RegExp]>([
  [{ k: 3, sizes: '1,4,2' }, /page 1 has size 4, so it never fits in a cache of k=3/],
  [{ k: 3, s: 1, kinds: '1:1,2:5' }, /kind 1 has size 2, so it never fits in a cache of s=1/],
  [{ k: 3, sizes: '1,2', costs: '1,2,3' }, /sizes lists 2 pages, but costs lists 3/],
  [{ k: 3, sizes: '1,,2' }, /the size of page 1 is missing/],
  [{ k: 3, sizes: '1,0' }, /the size of page 1 is 0/],
  [{ costs: '1,-2' }, /the cost of page 1 is "-2", which cannot be negative/],
  [{ costs: '1,1/0' }, /the cost of page 1 is "1\/0", which is not a number/],
  [{ costs: '1,99999999999999999' }, /over the limit of 10\^12/],
  [{ kinds: '1:1,2' }, /kind 1 is "2"/],
  [{ kinds: '1:1', costs: '1' }, /cannot go with either/],
  [{ costs: '1,2', cost: 'bit' }, /leave out either/],
  [{ costs: '1,2', pages: 3 }, /only 2 pages/],
  [{ k: 2.5 }, /whole number/],
  [{ distances: '0,1,5;1,0,1;5,1,0' }, /points 0, 1 and 2 break the triangle inequality/],
  [{ distances: '0,1;2,0' }, /d\(0, 1\) = 1, but d\(1, 0\) = 2/],
  [{ distances: '0,1;1,1' }, /d\(1, 1\) = 1/],
  [{ distances: '0,1;1' }, /must be square/],
  [{ distances: LINE, k: 2 }, /one page/],
  [{ distances: LINE, start: 3 }, /start=3 is not a point/],
  [{ distances: LINE, costs: '1,1,1' }, /cannot go with costs/],
  [{ start: 1 }, /needs distances/],
  [{ r_online: 3, l: 2 }, /must be visible/],
])('%o is refused by name', (params, message) => {
  const build = () => reordering.model({ r: 2, ...params });
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

test('the windows and the lookahead take their defaults from r and from the policy', async () => {
  const windows = ({ r, l, r_online, r_offline }: Params) => [r, l, r_online, r_offline];
  expect(windows(reordering.model({ r: 3 }).params)).toEqual([3, 3, 3, 3]);
  expect(windows(reordering.model({ r: 3, r_online: 2 }).params)).toEqual([3, 2, 2, 3]);
  expect(windows(reordering.model({ r_online: 1, r_offline: 6, l: 2 }).params)).toEqual([6, 2, 1, 6]);
  expect(windows((await subjectOf('reordering/lru', { r: 3 })).params)).toEqual([3, 1, 1, 3]);
  expect(() => reordering.model({ r_online: 2 })).toThrow(/parameter r .* is missing/);
});

test.each<Params>([
  { r: 3, l: 2 },
  { r_online: 2, r_offline: 1 },
  { r: 2, distances: LINE },
  { k: 2, r: 2, kinds: '1,2', cost: 'bit' },
])('the parameters of %o read back unchanged', (given) => {
  const { params } = reordering.model(given);
  expect(reordering.model(params).params).toEqual(params);
});

test('decimals are exact', () => {
  const model = generalized.model({ k: 0.3, sizes: '0.1,0.2,.3', costs: '0.1,1/3,2' });
  expect(model.costScale).toBe(30);
  // In floating point 0.1 + 0.2 is more than 0.3, and the first two pages would not fit together.
  expect(model.optimum([0, 1, 0, 1, 2], unlimited).upper).toBe(3 + 10 + 60);
});

describe('vary', () => {
  test.each<[Params, string[]]>([
    [{ k: 4, s: 3, sizes: '1,2,2', costs: '1,0.5,4' }, ['costs', 'sizes']],
    [{ k: 3, sizes: '1,2,2', cost: 'bit' }, ['sizes']],
    [{ k: 2, costs: '1,1,1' }, ['costs']],
    [{ k: 3, kinds: '1:1,2:5' }, ['kinds']],
    [{ distances: '0,1,1,1;1,0,1,1;1,1,0,1;1,1,1,0' }, ['distances']],
  ])('from %o it reaches many valid instances, and changes only %o', (given, names) => {
    const coin = seededCoin(1);
    const first: Params = { r: 2, ...given };
    const changed = new Set<string>();
    const met = new Set<string>();
    let params = first;
    for (let step = 0; step < 300; step++) {
      params = reordering.vary?.(params, coin) as Params;
      expect(reordering.model(params).symmetry.size).toBe(reordering.model(first).symmetry.size);
      met.add(JSON.stringify(params));
      for (const name of Object.keys(params).filter((each) => params[each] !== first[each])) changed.add(name);
    }
    expect([...changed].sort()).toEqual(names);
    expect(met.size).toBeGreaterThan(20);
  });

  test('it asks for an instance to start from', () => {
    expect(() => generalized.vary?.({ k: 2 }, seededCoin(1))).toThrow(/nothing to vary/);
  });
});

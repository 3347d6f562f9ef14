import { expect, test } from 'vitest';
import type { Params } from '../../../src/kernel/model.js';
import { idOf, type Page } from '../../../src/kernel/page.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { definePolicy } from '../../../src/problems/define-policy.js';
import type { WindowCache } from '../../../src/problems/reordering/contract.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

type Serve = (waiting: readonly Page[], cache: WindowCache) => void;

async function play(params: Params, sequence: number[], serve: Serve, inOrder = false) {
  const policy = definePolicy({
    problem: 'reordering',
    name: 'probe',
    inOrder,
    init: () => ({}),
    serve: (_, waiting, cache) => serve(waiting, cache),
  });
  return onlineCost(await subjectOf(policy, params), sequence, unlimited).valueOf();
}

const replace = (page: Page, cache: WindowCache) => {
  cache.flush();
  cache.load(page);
};

async function views(params: Params, sequence: number[], inOrder = false) {
  const seen: string[] = [];
  const serve: Serve = (waiting, cache) => {
    seen.push(`${waiting.map(idOf).join('')}|${cache.lookahead.map(idOf).join('')}`);
    if (!cache.has(waiting[0])) replace(waiting[0], cache);
  };
  await play(params, sequence, serve, inOrder);
  return seen;
}

test('a policy is shown l positions from the first unserved one, and each waiting page once', async () => {
  expect(await views({ r: 3, l: 5 }, [0, 1, 0, 2, 1, 3, 4, 5])).toEqual([
    '01|21',
    '12|13',
    '23|45',
    '345|',
    '45|',
    '5|',
  ]);
  expect(await views({ r: 3 }, [0, 1, 2, 3])).toEqual(['012|', '123|', '23|', '3|']);
  expect(await views({ r: 3, l: 2 }, [0, 1, 2])).toEqual(['01|', '12|', '2|']);
});

test('a policy that serves in order gets every request and no window', async () => {
  expect(await views({ r: 3 }, [0, 0, 1], true)).toEqual(['0|', '0|', '1|']);
  expect(await views({ r: 3, l: 3 }, [0, 0, 1, 2], true)).toEqual(['0|01', '0|12', '1|2', '2|']);
});

test('loading a page early does not serve a request beyond the window', async () => {
  const prefetching: Serve = ([due], cache) => {
    for (const page of [...cache.lookahead, due]) replace(page, cache);
  };
  // Page 1 passes through before its request has entered the window, so it must be loaded again.
  expect(await play({ r: 1, l: 2 }, [0, 1], prefetching)).toBe(3);
});

test('changing the lists that it is shown gets a policy nowhere', async () => {
  const tampering: Serve = (waiting, cache) => {
    replace(waiting[0], cache);
    for (const list of [waiting, cache.waiting, cache.lookahead]) (list as Page[]).length = 0;
  };
  expect(await play({ r: 2, l: 4 }, [0, 1, 2, 3, 4], tampering)).toBe(5);
});

test('in a metric each load is charged from the one before, and the start is free', async () => {
  const line = { r: 2, distances: '0,1,5;1,0,4;5,4,0', start: 1 };
  const newestFirst: Serve = (waiting, cache) => {
    for (const page of waiting.toReversed()) replace(page, cache);
  };
  expect(await play(line, [], newestFirst)).toBe(0);
  expect(await play(line, [0, 2], newestFirst)).toBe(4 + 5);
});

test.each<[string, Serve, RegExp]>([
  ['doing nothing', () => undefined, /without loading the page that was due/],
  [
    'serving only a later page',
    (waiting, cache) => replace(waiting[1], cache),
    /without loading the page that was due/,
  ],
  ['overfilling', ([due], cache) => cache.load(due), /no room/],
  ['evicting a stranger', ([due], cache) => cache.evict(due), /not cached/],
  ['measuring from nowhere', ([due], cache) => cache.distance(undefined as never, due), /distance with undefined/],
])('%s is refused', async (_, serve, message) => {
  await expect(play({ r: 2 }, [0, 1, 2], serve)).rejects.toThrow(message);
});

import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { internPages } from '../../../src/common/intern-pages.js';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { Machine } from '../../../src/kernel/machine.js';
import type { Params } from '../../../src/kernel/model.js';
import { idOf, Page } from '../../../src/kernel/page.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import type { WindowCache } from '../../../src/problems/reordering/contract.js';
import { pathLength } from '../../../src/problems/reordering/paths/path.js';
import { optimalRoute } from '../../../src/problems/reordering/policies/optimal-route.js';
import { findPolicy } from '../../../src/registry/policies.js';
import { arrivalsIn } from '../../support/machines.js';
import { subjectOf, unlimited } from '../../support/subjects.js';
import { bruteForce, draws, matrixText, randomInstance, randomMetric } from '../cache/instances.js';

async function costs(policy: string, params: Params, sequence: number[]) {
  const subject = (await findPolicy(`reordering/${policy}`)).subject(params);
  return {
    online: onlineCost(subject, sequence, unlimited),
    offline: subject.model.optimum(sequence, unlimited).upper,
  };
}

const digits = (text: string) => [...text].map(Number);
const FIVE_POINTS = '0,6,13,17,15;6,0,7,11,9;13,7,0,4,10;17,11,4,0,6;15,9,10,6,0';

test.each([
  ['greedy', { r: 3, costs: '7,6,3,3' }, '0202323210113201131123033', '57', 54],
  ['shortest-path', { r: 4, costs: '4,7,1,1' }, '3333023022000323101331202', '38', 25],
  ['shortest-path', { r: 3, distances: FIVE_POINTS, start: 3 }, '32144443033211434422003', '132', 97],
  ['greedy-lru', { k: 3, r: 5 }, '3535523051420022301321134445355122242144', '12', 10],
  ['greedy-lru', { k: 4, r: 2, sizes: '1,2,2,3,3,2', cost: 'bit' }, '222233243234055023131513400553', '42', 39],
  ['lru', { k: 2, s: 1, r: 2 }, '1010120240234131342332024221142100200141', '24', 26],
  ['modified-lru', { k: 2, r: 5, l: 3 }, '3121223210301020232031203102303201120200', '25', 10],
  ['window-marking', { k: 3, r: 4 }, '10121240030423223431324223', '149/18', 6],
  ['stepped-marking', { k: 3, r: 2 }, '21433120414220413134233404', '5813/486', 9],
  ['lookahead-marking', { k: 3, r: 4, l: 2 }, '12300142131110112230022101', '77/6', 7],
  ['block-marking', { k: 3, r: 5 }, '20300002132432331040302014', '79/6', 7],
])('%s at %o has the costs that an independent solver found', async (policy, params, sequence, online, offline) => {
  const found = await costs(policy, params, digits(sequence));
  expect([found.online.toFraction(), found.offline]).toEqual([online, offline]);
});

/** Figure 3 and Theorem 16 on the paper's own clock, one service at a time, over every outcome. */
function plainSteppedMarking(sequence: number[], k: number, r: number) {
  const firstUnserved = (served: number[]) =>
    [...sequence.keys(), sequence.length].find((at) => !served.includes(at)) as number;
  const afterService = (served: number[], cache: number[], marked: number[], eraseAt: number): Fraction =>
    firstUnserved(served) >= eraseAt ? play(served, cache, [], Infinity) : play(served, cache, marked, eraseAt);
  const play = (served: number[], cache: number[], marked: number[], eraseAt: number): Fraction => {
    const first = firstUnserved(served);
    if (first === sequence.length) return new Fraction(0);
    const hit = sequence.findIndex((page, at) => at < first + r && !served.includes(at) && cache.includes(page));
    if (hit >= 0) return afterService([...served, hit], cache, [...marked, sequence[hit]], eraseAt);
    const endsPhase = cache.length === k && cache.every((page) => marked.includes(page));
    const marks = endsPhase ? [] : marked;
    const victims = cache.length < k ? [-1] : cache.filter((page) => !marks.includes(page));
    const outcomes = victims.map((victim) => {
      const loaded = [...cache.filter((page) => page !== victim), sequence[first]];
      const erase = endsPhase ? Math.min(eraseAt, first + r) : eraseAt;
      return afterService([...served, first], loaded, [...marks, sequence[first]], erase);
    });
    return outcomes
      .reduce((sum, cost) => sum.add(cost))
      .div(victims.length)
      .add(1);
  };
  return play([], [], [], Infinity);
}

test("stepped-marking equals the paper's description", async () => {
  const coin = seededCoin(1);
  for (let round = 0; round < 80; round++) {
    const [k, r] = [2 + coin(2), 1 + coin(4)];
    const sequence = draws(18, k + 2, coin);
    const { online } = await costs('stepped-marking', { k, r }, sequence);
    expect(online.toFraction()).toBe(plainSteppedMarking(sequence, k, r).toFraction());
  }
});

describe('restricted-program', () => {
  test('is optimal for unit costs and for weights', async () => {
    const coin = seededCoin(2);
    for (let round = 0; round < 60; round++) {
      const instance = { ...randomInstance(round % 2 ? 'weights' : 'uniform', coin), capacity: 1 };
      const sequence = draws(coin(14), 5, coin);
      const { online } = await costs('restricted-program', { ...instance.params, k: 1 }, sequence);
      expect(online.valueOf()).toBe(bruteForce(instance, sequence));
    }
  });

  test('misses the optimum on a line', async () => {
    const line = { r: 3, distances: '0,1,2,3;1,0,1,2;2,1,0,1;3,2,1,0' };
    const { online, offline } = await costs('restricted-program', line, [2, 3, 1]);
    expect([online.valueOf(), offline]).toEqual([5, 3]);
  });
});

describe('the policies that split', () => {
  const uniform = (window: number, start?: number) => {
    const ones = [1, 1, 1, 1];
    return { params: {}, capacity: 1, window, sizes: ones, costs: ones, start };
  };

  test('split-segments cuts the segment with the fewest pages in its middle', async () => {
    // One group of two segments, of which the second has fewer pages.
    const sequence = digits('01201203' + '33331313' + '1');
    const { online } = await costs('split-segments', { r: 2, l: 32 }, sequence);
    const pieces = bruteForce(uniform(2), sequence.slice(0, 12)) + bruteForce(uniform(2, 3), sequence.slice(12));
    expect(online.valueOf()).toBe(pieces);

    // The optimum serves the last 3 before the first 0, which the cut between them forbids.
    const cut = await costs('split-segments', { r: 2, l: 16 }, digits('3330' + '3000'));
    expect([cut.online.valueOf(), cut.offline]).toEqual([4, 2]);
  });

  test("split-cycles goes to a segment's rth request, round its cycle and back", async () => {
    const line = { r: 2, l: 8, distances: '0,1,2,3;1,0,1,2;2,1,0,1;3,2,1,0' };
    // 0 to 2, the cycle 2 1 3 2, and then on to 3.
    const { online, offline } = await costs('split-cycles', line, [1, 2, 3, 3]);
    expect([online.valueOf(), offline]).toEqual([2 + 4 + 1, 3]);
  });

  test.each([
    ['split-segments', 1, 16, 1 + 16 / 16],
    ['split-segments', 2, 96, 1 + 32 / 96],
    ['split-segments', 3, 48, 1 + 48 / 48],
    ['split-cycles', 1, 2, 1],
    ['split-cycles', 2, 64, 1 + 16 / 64],
    ['split-cycles', 3, 42, 1 + 28 / 42],
  ])('%s at r=%i and l=%i keeps every deadline and its bound', async (policy, r, l, bound) => {
    const coin = seededCoin(3);
    for (let round = 0; round < 6; round++) {
      const pages = 2 + coin(4);
      const metric: Params = policy === 'split-cycles' ? { distances: matrixText(randomMetric(pages, coin)) } : {};
      const { online, offline } = await costs(policy, { r, l, ...metric }, draws(200 + coin(l), pages, coin));
      expect(online.valueOf()).toBeGreaterThanOrEqual(offline);
      expect(online.valueOf()).toBeLessThanOrEqual(bound * offline);
    }
  });
});

test('a route with a fixed end is the cheapest, and costs what its visits do', () => {
  const coin = seededCoin(5);
  for (let round = 0; round < 100; round++) {
    const instance = { ...randomInstance(round % 2 ? 'weights' : 'metric', coin), capacity: 1, start: coin(5) };
    const page = internPages((id) => new Page(id, 1, instance.costs[id]));
    const distance = (from: Page, to: Page) =>
      instance.distances?.[idOf(from)][idOf(to)] ?? (from === to ? 0 : to.cost);
    const [sequence, end] = [draws(coin(9), 5, coin), coin(5)];
    const trip = { from: page(instance.start), requests: sequence.map(page), to: page(end) };
    const { visits, cost } = optimalRoute(trip, instance.window, { distance } as WindowCache);
    // A whole window of requests for the end forces the server to finish there.
    expect(cost).toBe(bruteForce(instance, [...sequence, ...new Array(instance.window).fill(end)]));
    expect(pathLength(trip.from, visits.flat(), distance)).toBe(cost);
  }
});

test('split-segments handles a wide window on many pages', async () => {
  const { online, offline } = await costs('split-segments', { r: 24, l: 192 }, draws(300, 40, seededCoin(6)));
  expect(online.gte(offline) && online.lte(3 * offline)).toBe(true);
});

test("shortest-path takes Hoogeveen's paths past `exact`", async () => {
  const coin = seededCoin(4);
  const params = { r: 9, distances: matrixText(randomMetric(9, coin, 30)) };
  const sequence = draws(180, 9, coin);
  const exact = (await costs('shortest-path', { ...params, exact: 9 }, sequence)).online;
  const approximate = (await costs('shortest-path', { ...params, exact: 8 }, sequence)).online;
  expect(approximate.gt(exact) && approximate.lte(exact.mul(5, 3))).toBe(true);
});

test.each([
  // The empty cache and a full one, each with any subset of 4 places waiting.
  ['greedy', { r: 5 }, 32],
  ['lru', { k: 3, r: 8 }, 4],
])('%s at %o carries no more than its window needs', async (policy, params, expected) => {
  const machine = new Machine(await subjectOf(`reordering/${policy}`, params));
  const { state: start } = machine.start();
  const states = new Map([[start.key, start]]);
  for (const from of states.values()) {
    for (const { state } of arrivalsIn(machine, from).map((arrival) => machine.step(from, arrival))) {
      if (!states.has(state.key)) states.set(state.key, state);
    }
  }
  expect(states.size).toBe(expected);
});

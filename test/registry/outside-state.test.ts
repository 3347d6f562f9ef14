import assert from 'node:assert';
import { randomInt, randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import os from 'node:os';
import { Writable } from 'node:stream';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { definePolicy, defineProblem, game, hunt, markov, type Page, RecencyList, ratio, run } from 'worstcase';

/** FIFO, which also does something else on each request and at each start. */
function fifoThat(step: (page: Page, misses: number) => unknown, start: (k: number) => unknown = () => 0) {
  return definePolicy({
    problem: 'paging',
    name: 'mine',
    init({ k }) {
      start(k);
      return { queue: [] as Page[], misses: 0 };
    },
    serve(state, page, cache) {
      step(page, state.misses);
      if (cache.has(page)) {
        state.misses = 0;
        return;
      }
      state.misses = Math.min(state.misses + 1, 40);
      if (cache.full) cache.evict(state.queue.shift() as Page);
      cache.load(page);
      state.queue.push(page);
    },
  });
}

const solve = async (policy: ReturnType<typeof fifoThat>, k: number | string = 2) =>
  ratio({ policy, params: { k }, bound: 'k' });

class Counter {
  static #all = 0;
  #count = 0;
  tick = () => ++this.#count;
  static tickAll = () => ++Counter.#all;
}

function* counting() {
  for (let count = 0; ; count++) yield count;
}

describe('a write is found although it changes no decision', () => {
  let ticks = 0;
  let toggle = false;
  let latch: boolean | undefined;
  let last: Page | undefined;
  let [first, second] = [1, 2];
  const closure = (
    (count) => () =>
      count++
  )(0);
  const stats = { inner: { hits: 0 } };
  const cells = new Float64Array(4);
  const view = new DataView(new ArrayBuffer(4));
  const log: number[] = [];
  const counts = new Map<string, number>();
  const order = new Set([1, 2]);
  const marks = new WeakMap<object, number>();
  const recency = new RecencyList();
  const counter = new Counter();
  const generator = counting();
  const proxied = new Proxy({ count: 0 }, {});
  const bound = function (this: { count: number }) {
    this.count++;
  }.bind({ count: 0 });
  const emitted = { count: 0 };
  const emitter = new EventEmitter().on('hit', () => emitted.count++);
  const withField = Object.assign(() => withField.calls++, { calls: 0 });
  const globals = { add: () => Reflect.set(globalThis, 'myTicks', (Reflect.get(globalThis, 'myTicks') ?? 0) + 1) };
  const aliased = Object.assign(globalThis, { myCount: 0 });
  const counted = Object.assign([], { count: 0 });
  let written = 0;
  const stream = new Writable({ write: (_, __, done) => done(void written++) });
  let behindSetter = 0;
  const accessors = {
    get count() {
      return behindSetter;
    },
    set count(value) {
      behindSetter = value;
    },
  };

  test.each<[string, Parameters<typeof fifoThat>[0]]>([
    ['"aliased.myCount"', () => aliased.myCount++],
    ['"process.myCount"', () => Reflect.set(process, 'myCount', (Reflect.get(process, 'myCount') ?? 0) + 1)],
    ['"counted.count"', () => counted.count++],
    ['"written"', () => stream.write('x')],
    ['"behindSetter"', () => accessors.count++],
    ['"ticks"', () => ticks++],
    ['"toggle"', () => (toggle = !toggle)],
    ['"latch"', () => (latch ??= true)],
    ['"last"', (page) => (last = page ?? last)],
    ['"first"', () => ([first, second] = [second, first])],
    ['"count"', () => closure()],
    ['"stats.inner.hits"', () => stats.inner.hits++],
    ['"cells"', () => cells[2]++],
    ['"view"', () => view.setUint32(0, view.getUint32(0) + 1)],
    ['"log"', () => log.push(0)],
    ['"counts"', () => counts.set('all', (counts.get('all') ?? 0) + 1)],
    ['"order"', () => [...order].slice(0, 1).map((item) => order.delete(item) && order.add(item))],
    ['"marks"', () => marks.set(stats, (marks.get(stats) ?? 0) + 1)],
    ['"recency"', (page) => recency.touch(page)],
    ['"counter.#count"', () => counter.tick()],
    ['"Counter.#all"', () => Counter.tickAll()],
    ['"generator"', () => generator.next()],
    ['"proxied.count"', () => proxied.count++],
    ['"bound.count"', () => bound()],
    ['"emitted.count"', () => emitter.emit('hit')],
    ['"withField.calls"', () => withField()],
    ['myTicks"', () => globals.add()],
  ])('in %s', async (name, step) => {
    await expect(solve(fifoThat(step))).rejects.toThrow(name);
  });
});

test('a write that only a rare state makes, and the next step undoes, is found', async () => {
  const flag = { isSet: false };
  const rare = definePolicy({
    problem: 'paging',
    name: 'mine',
    init: () => ({ recency: new RecencyList(), streak: 0 }),
    serve(state, page, cache) {
      state.streak = cache.has(page) ? Math.min(state.streak + 1, 1000) : 0;
      flag.isSet = state.streak === 999;
      if (!cache.has(page) && cache.full) cache.evict(state.recency.takeOldest());
      if (!cache.has(page)) cache.load(page);
      state.recency.touch(page);
    },
  });
  await expect(solve(rare)).rejects.toThrow('"flag.isSet"');
});

test('what a copy of the state would lose is found in states that no sample reaches', async () => {
  const ALARM = { level: 1 };
  const afterStreak = (act: (state: { mode: object }, cache: object) => unknown) =>
    definePolicy({
      problem: 'paging',
      name: 'mine',
      init: () => ({ streak: 0, mode: [] as object }),
      serve(state, page, cache) {
        state.streak = cache.has(page) ? Math.min(state.streak + 1, 300) : 0;
        if (state.streak === 299) act(state, cache);
        if (cache.has(page)) return;
        if (cache.full) cache.flush();
        cache.load(page);
      },
    });
  await expect(solve(afterStreak(({ mode }) => Object.assign(mode, { isSet: true })))).rejects.toThrow('"isSet"');
  await expect(solve(afterStreak((_, cache) => Object.assign(cache, { isSet: true })))).rejects.toThrow('cache.isSet');
  const shared = await solve(afterStreak((state) => Object.assign(state, { mode: ALARM })));
  expect(shared).toMatchObject([{ verdict: 'proved', assumes: ['copy of ALARM'] }]);
});

test('a count of the starts is found', async () => {
  let starts = 0;
  const policy = fifoThat(
    () => 0,
    () => starts++,
  );
  await expect(solve(policy)).rejects.toThrow('"starts"');
});

const { random } = Math;

test.each<[string, () => unknown]>([
  ['crypto.randomInt', () => randomInt(10)],
  ['crypto.randomUUID', () => randomUUID()],
  ['process.hrtime', () => process.hrtime()],
  ['process.uptime', () => process.uptime()],
  ['process.pid', () => process.pid],
  ['os.freemem', () => os.freemem()],
  ['Math.random', () => random()],
])('%s gives no proof', async (label, source) => {
  await expect(solve(fifoThat(source))).rejects.toThrow(label);
});

describe('these stay proved', () => {
  test('constant tables, helpers, given dates and printing', async () => {
    const table = Array.from({ length: 1000 }, (_, index) => ({ weight: index }));
    const weightOf = (index: number) => table[index].weight;
    const policy = fifoThat((_, misses) => {
      assert(weightOf(misses) >= new Date(0).getTime());
      process.stdout.write('');
    });
    expect(await solve(policy)).toEqual([expect.not.objectContaining({ assumes: expect.anything() })]);
  });

  test('generator functions and exact fractions', async () => {
    const policy = fifoThat((_, misses) => new Fraction(misses, 3).add(counting().next().value as number));
    const [{ verdict, assumes }] = await solve(policy);
    expect({ verdict, assumes }).toEqual({ verdict: 'proved' });
  });

  test('a table of more objects than are looked into, which is said', async () => {
    const table = Array.from({ length: 100_000 }, (_, weight) => ({ weight }));
    const policy = fifoThat((_, misses) => table[misses].weight);
    expect(await solve(policy)).toMatchObject([{ verdict: 'proved', assumes: ['no outside writes'] }]);
  });

  test('a function that init makes from the parameters', async () => {
    let weight = (misses: number) => misses;
    const setWeight = (k: number) => {
      weight = (misses) => misses / k;
    };
    const policy = fifoThat((_, misses) => weight(misses), setWeight);
    expect(await solve(policy)).toMatchObject([{ verdict: 'proved', assumes: ['weight'] }]);
  });

  test('memo tables, which are named', async () => {
    const squares = new Map<number, number>();
    const cubes = new Int32Array(50).fill(-1);
    let late: number[] | undefined;
    const policy = fifoThat((_, misses) => {
      if (!squares.has(misses)) squares.set(misses, misses ** 2);
      if (cubes[misses] < 0) cubes[misses] = misses ** 3;
      late ??= [1, 2];
      return late[0];
    });
    expect(await solve(policy)).toMatchObject([{ verdict: 'proved', assumes: ['cubes', 'late', 'squares'] }]);
  });

  test('what init sets from the parameters, over a sweep', async () => {
    let slots: number[] = [];
    const policy = fifoThat(
      () => slots.length,
      (k) => (slots = Array(k).fill(0)),
    );
    const proved = { verdict: 'proved', assumes: ['slots'] };
    expect(await solve(policy, '2..3')).toMatchObject([proved, proved]);
  });

  test('a setting that the script changes between two calls', async () => {
    const setting = { limit: 1 };
    const policy = fifoThat(() => setting.limit);
    for (const limit of [2, 3]) {
      setting.limit = limit;
      expect(await solve(policy)).toMatchObject([{ verdict: 'proved' }]);
    }
  });
});

test('other exact answers are withheld too', async () => {
  let ticks = 0;
  const policy = fifoThat(() => ticks++);
  const [params, quiet] = [{ k: 2 }, { onWarning: () => undefined }];
  const [compared] = await hunt({ policy, params, sameAs: 'paging/fifo', evals: 200 }, quiet);
  expect([compared.verdict, compared.exhausted]).toEqual(['unrefuted', undefined]);
  const [strict] = await run({ policy, params, seq: 'a b c a b c', bound: 1, additive: 0 }, quiet);
  expect(strict.verdict).toBe('inconclusive');
  const rates = await markov({ problem: 'paging', policy, params: { ...params, chain: '1,1,1;1,1,1;1,1,1' } }, quiet);
  expect(rates.at(-1)).toMatchObject({ rate: null, stopped: expect.stringContaining('"ticks"') });
});

describe("a user's problem", () => {
  /** A counter that only goes up to `top`, and costs 1 a step. */
  const climbing = (top: number, look: (state: number) => unknown, optimum?: (length: number) => number) =>
    defineProblem({
      name: 'climbing',
      requests: () => 1,
      start: () => 0,
      moves(state) {
        look(state);
        return [{ to: Math.min(state + 1, top), cost: 1 }];
      },
      optimum: optimum && ((sequence) => optimum(sequence.length)),
      policies: (problem) => [
        definePolicy({
          problem,
          name: 'only',
          init: () => null,
          serve: (_, __, board) => board.move(board.moves[0].to),
        }),
      ],
    });

  test('is watched in states that no sample reaches', async () => {
    let visits = 0;
    const problem = climbing(60, (state) => state === 50 && visits++);
    await expect(game({ problem, atLeast: 1 })).rejects.toThrow('problem climbing writes to "visits"');
    expect(await game({ problem: climbing(60, () => 0), atLeast: 1 })).toMatchObject([{ verdict: 'proved' }]);
  });

  test('gives no verdict from a fast optimum that is wrong only on long sequences', async () => {
    const [policy] = climbing(
      1,
      () => 0,
      (length) => (length > 200_000 ? 1 : length),
    ).policies;
    const long = { policy, seq: '0^200001' };
    expect(await run(long)).toMatchObject([{ assumes: ['optimum'] }]);
    await expect(run({ ...long, bound: 2, additive: 0 })).rejects.toThrow('the cheapest legal moves cost 200001');
  });
});

import { expect, test } from 'vitest';
import { definePolicy, type Page, type Policy } from 'worstcase';
import type { Cache } from '../../src/problems/cache/cache.js';
import { vetPolicy } from '../../src/registry/vet/vet-policy.js';
import { subjectOf } from '../support/subjects.js';

/** FIFO, but for how it makes room. */
function evicting(makeRoom: (queue: Page[], cache: Cache) => void, extra: unknown = 0) {
  return definePolicy({
    problem: 'paging',
    name: 'mine',
    init: () => ({ queue: [] as Page[], extra }),
    serve({ queue }, page, cache) {
      if (cache.has(page)) return;
      if (cache.full) makeRoom(queue, cache);
      cache.load(page);
      queue.push(page);
    },
  });
}

const evictAt = (index: () => number) => evicting((queue, cache) => cache.evict(queue.splice(index(), 1)[0]));

async function faultOf(policy: Policy) {
  const subject = await subjectOf(policy, { k: 2 });
  try {
    vetPolicy(subject);
    return undefined;
  } catch (fault) {
    return fault;
  }
}

test("passes a pure policy, also one that uses the referee's coin", async () => {
  expect(await faultOf(evictAt(() => 0))).toBeUndefined();
  const atRandom = evicting((queue, cache) => cache.evict(queue.splice(cache.pick([0, 1]), 1)[0]));
  expect(await faultOf(atRandom)).toBeUndefined();
});

test.each([
  ['loaded a page with no room', evicting(() => undefined)],
  ['cache.evict with undefined', evictAt(() => 5)],
  ['threw: null', evicting(() => throwing(null))],
  ['used a page as text', evicting((queue) => queue.sort())],
  ['calls Math.random', evictAt(() => Math.round(Math.random()))],
  ['calls Date.now', evictAt(() => Date.now() % 2)],
])('"%s" comes with a shortest sequence', async (reason, policy) => {
  const expected = { policy: 'paging/mine', reason: expect.stringContaining(reason), sequence: [0, 1, 2] };
  expect(await faultOf(policy)).toMatchObject(expected);
});

function throwing(value: unknown): never {
  throw value;
}

test('finds a counter in a closure', async () => {
  let calls = 0;
  const fault = await faultOf(evictAt(() => calls++ % 2));
  expect(fault).toMatchObject({ reason: expect.stringContaining('hidden state'), sequence: [0, 1, 2] });
});

test('refuses state that cannot be copied', async () => {
  const fault = await faultOf(evicting(() => undefined, new WeakMap()));
  expect(fault).toMatchObject({ reason: expect.stringContaining('an instance of WeakMap'), sequence: [] });
});

test('gives the sources of chance and time back', async () => {
  const before = [Math.random, Date, Date.now, performance.now];
  await faultOf(evictAt(() => Math.round(Math.random())));
  expect([Math.random, Date, Date.now, performance.now]).toEqual(before);
});

test('finds hidden state that only a long streak brings out', async () => {
  let streak = 0;
  let last: Page | undefined;
  let turned = false;
  const fifo = evictAt(() => (turned ? 1 : 0));
  const fault = await faultOf({
    ...fifo,
    init(params) {
      turned = false;
      return fifo.init(params);
    },
    serve(state, page, cache, params) {
      streak = page === last ? streak + 1 : 0;
      last = page as Page;
      turned ||= streak === 40;
      fifo.serve(state, page, cache, params);
    },
  });
  expect(fault).toMatchObject({ reason: expect.stringContaining('hidden state') });
});

test.each([
  ['on an array', Object.assign([], { hand: 0 })],
  ['on a Map inside a Set', new Set([Object.assign(new Map(), { hand: 0 })])],
  ['behind a getter', Object.defineProperty({}, 'hand', { get: () => 0, enumerable: true })],
  ['that is not enumerable', Object.defineProperty({}, 'hand', { value: 0, writable: true })],
])('refuses a field %s, which a copy would lose', async (_, extra) => {
  const fault = await faultOf(evicting(() => undefined, extra));
  expect(fault).toMatchObject({ reason: expect.stringContaining('the field "hand"'), sequence: [] });
});

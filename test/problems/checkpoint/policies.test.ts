import { expect, test } from 'vitest';
import { RequestNames } from '../../../src/common/notation/request-names.js';
import { Machine } from '../../../src/kernel/machine.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { checkpoint } from '../../../src/problems/checkpoint/index.js';
import { definePolicy } from '../../../src/problems/define-policy.js';
import { findPolicy } from '../../../src/registry/policies.js';
import { arrivalsIn } from '../../support/machines.js';
import { subjectOf, unlimited } from '../../support/subjects.js';
import { bruteForce } from './brute-force.js';
import { sequences } from './instances.js';

async function costOf(policy, params, sequence: number[]) {
  const subject =
    typeof policy === 'string' ? (await findPolicy(policy)).subject(params) : await subjectOf(policy, params);
  return onlineCost(subject, sequence, unlimited).toFraction();
}

const playing = (serve, traits = {}) =>
  definePolicy({ problem: 'checkpoint', name: 'test', init: () => null, serve, ...traits });

test.each([
  ['halfway', { k: 1, m: 13 }, '4 9 2 11 3 8 4 9 10 7 2 6 6 8 6 1 10 0', 99, 75],
  ['follow', { k: 3, m: 15 }, '7 3 11 9 8 12 8 11 13 10 3 8 11 14 14 0 6 0', 77, 42],
  ['follow', { k: 2, m: 17, topology: 'line' }, '8 5 7 7 7 0 8 2 2 15 4 14 11 2 14 6 9 1', 79, 51],
  ['halfway', { k: 3, s: 1, m: 17, topology: 'line' }, '3 12 15 5 2 15 13 2 12 8 16 11 7 3 10 4 3 0', 78, 86],
  ['holdback', { k: 2, m: 12, topology: 'line' }, '8 11 5 10 3 10 6 1 5 6 10 10 10 1 5 4 6 3', 86, 45],
  ['holdback', { k: 1, m: 17, topology: 'anchored' }, '14 7 4 10 10 2 2 4 3 16 6 2 6 3 16 10 8 3', 112, 76],
  ['halfway', { k: 3, s: 2, m: 13, topology: 'anchored' }, '2 11 11 3 6 7 1 7 7 5 9 10 1 10 2 5 6 12', 67, 43],
])('%s at %o costs what an independent solver found', async (name, params, text, online, offline) => {
  const sequence = text.split(' ').map(Number);
  expect(await costOf(`checkpoint/${name}`, params, sequence)).toBe(String(online));
  expect(checkpoint.model(params).optimum(sequence, unlimited).upper).toBe(offline);
});

test('the printed recurrence is exact for one server, never too low for two, and sometimes too high', async () => {
  const printed = async (k: number, m: number, sequence: number[]) =>
    Number(await costOf('checkpoint/printed-recurrence', { k, m }, sequence));
  const best = (servers: number, m: number, sequence: number[]) =>
    bruteForce({ servers, m, topology: 'circle', mayFork: true }, sequence);
  for (const sequence of sequences(6, 30, 9)) {
    expect(await printed(1, 6, sequence)).toBe(best(1, 6, sequence));
    expect(await printed(2, 6, sequence)).toBeGreaterThanOrEqual(best(2, 6, sequence));
  }
  expect([await printed(2, 4, [0, 2, 3, 1, 3]), best(2, 4, [0, 2, 3, 1, 3])]).toEqual([9, 8]);
  await expect(costOf('printed-recurrence', { k: 2, m: 4, topology: 'line' }, [1])).rejects.toThrow(
    /needs the circle, with forks/,
  );
});

test('servers are ranked by distance, unless the policy has them numbered', async () => {
  const seenBy = async (traits, topology: string) => {
    let seen: unknown;
    const policy = playing((_state, distances, servers) => {
      seen = distances;
      if (distances[0] === 5) servers.advance(0, 5);
    }, traits);
    await costOf(policy, { k: 2, m: 10, topology }, [5, 3]);
    return seen;
  };
  expect(await seenBy({}, 'circle')).toEqual([3, 8]);
  expect(await seenBy({}, 'line')).toEqual([3, Infinity]);
  expect(await seenBy({ numbered: true }, 'circle')).toEqual([8, 3]);
});

test('forks are free, and picks give an expected cost', async () => {
  const policy = playing((_state, [distance], servers) => {
    servers.fork(1, 0);
    servers.advance(1, servers.pick([0, distance]));
  });
  expect(await costOf(policy, { k: 2, m: 10 }, [4, 4])).toBe('8');
});

test('the circle is turned unless the policy is absolute', async () => {
  const statesAfterOneRequest = async (traits) => {
    const policy = playing((_state, [distance], servers) => servers.advance(0, distance), traits);
    const machine = new Machine(await subjectOf(policy, { k: 1, m: 6 }));
    const { state } = machine.start();
    return new Set(arrivalsIn(machine, state).map((arrival) => machine.step(state, arrival).state.key)).size;
  };
  expect([await statesAfterOneRequest({}), await statesAfterOneRequest({ absolute: true })]).toEqual([1, 6]);
});

test.each([
  [{}, (servers) => servers.position(0), /read a position on the circle/],
  [{}, (servers) => servers.request, /absolute: true/],
  [{}, (servers) => servers.restart(0), /not possible on the circle/],
  [{}, (servers) => servers.advance(0, -1), /by -1, which is not a whole number/],
  [{}, (servers) => servers.advance(0, 0.5), /by 0.5/],
  [{}, (servers) => servers.advance(2, 1), /named server 2, but the servers are 0 to 1/],
  [{}, (servers) => servers.fork(2, 0), /named server 2/],
  [{}, (servers) => servers.pick([]), /no choices/],
  [{ forks: 'offline' }, (servers) => servers.fork(0, 1), /only with forks=both/],
  [{ topology: 'line' }, (servers) => servers.advance(0, 8), /past the end of the line/],
  [{ topology: 'line' }, (servers) => [0, 1].map((server) => servers.advance(server, 4)), /no server at or behind/],
])('an illegal move is named (%#)', async (params, move, message) => {
  const policy = playing((_state, _distances, servers) => move(servers));
  await expect(costOf(policy, { k: 2, m: 8, ...params }, [3])).rejects.toThrow(message);
});

test('a position outside the track is named', () => {
  const names = new RequestNames(checkpoint.model({ k: 1, m: 8 }));
  expect(() => names.read('3 8', {})).toThrow('position 8 is outside the circle: with m=8 the positions are 0 to 7');
  expect(() => names.read('-1', {})).toThrow('position -1 is outside');
});

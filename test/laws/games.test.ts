import type Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { type AttackPlay, type AttackReply, startAttack } from '../../src/commands/play/attack-play.js';
import { seededCoin } from '../../src/common/seeded-coin.js';
import type { Strategy } from '../../src/kernel/evidence.js';
import type { Model, OnlineSubject, Params } from '../../src/kernel/model.js';
import { compareRatios, formatRatio } from '../../src/kernel/ratio.js';
import { type Picture, PLAIN } from '../../src/kernel/referee.js';
import { certainCost } from '../../src/kernel/replay/online-cost.js';
import { policyIn, UnmetRequirement } from '../../src/registry/loaded-policy.js';
import { settleRatio } from '../../src/settle/ratio.js';
import { playerOf, solved } from '../support/games.js';
import { unlimited } from '../support/subjects.js';

const GAMES: [string, Params][] = [
  ['paging', { k: 2, pages: 3 }],
  ['reordering', { k: 1, r: 2 }],
  ['reordering', { k: 1, r: 3 }],
  ['reordering', { k: 1, r: 2, l: 3 }],
  ['reordering', { k: 1, r: 2, kinds: '1:1,1:2' }],
  ['reordering', { k: 1, r: 2, distances: '0,2,3;2,0,1;3,1,0' }],
  ['generalized', { k: 3, sizes: '1,1,2', costs: '1,0.5,4' }],
  ['checkpoint', { k: 1, m: 5 }],
  ['checkpoint', { k: 1, m: 4, topology: 'line' }],
  ['checkpoint', { k: 2, m: 4 }],
];
const LENGTH = 400;
/** More than any potential and finishing cost of these games, and far less than a play costs. */
const CONSTANT = 25;

function exactRatio(subject: OnlineSubject) {
  return settleRatio({ subject }, {}, unlimited, () => {});
}

/** The strategy knows lazy replies only, so a policy is followed by the one that is most like it. */
function playAgainst({ referee, model }: OnlineSubject, start: AttackPlay) {
  const state = referee.start();
  const sequence: number[] = [];
  for (let play = start; sequence.length < LENGTH; ) {
    sequence.push(play.request as number);
    referee.arrive(state, play.request as number, () => 0, PLAIN);
    const distance = ({ cost, after }: AttackReply) =>
      cost + catchUp(after.rules.picture(after.config), referee.picture(state), model);
    play = play.replies().reduce((best, reply) => (distance(reply) < distance(best) ? reply : best)).after;
  }
  return sequence;
}

function catchUp(shadow: Picture, real: Picture, { page, layout }: Model) {
  const held = real.held.filter((request) => !shadow.held.includes(request));
  const served = (shadow.waiting ?? []).filter((request) => !real.waiting?.includes(request));
  const weight = (request: number) => (layout.shape === 'track' ? layout.length : page(request).cost);
  const passing = served.some((request) => !real.held.includes(request)) && real.held.length === 1;
  const toLoad = new Set([...held, ...served, ...(passing ? real.held : [])]);
  return [...toLoad].reduce((sum, request) => sum + weight(request), 0);
}

describe.each(GAMES)('the game of %s %j', async (name, params) => {
  const { problem, model, entry, lower: value } = await solved(name, params);
  const coin = seededCoin(1);
  const sample = Array.from({ length: 200 }, () => coin(Math.min(model.symmetry.size, 5)));
  const deterministic = problem.policies.flatMap((policy) => {
    try {
      const subject = policyIn(problem, policy).subject(params);
      const seesMore = Number(subject.params.l ?? 0) > Number(model.params.l ?? 0);
      return subject.referee && !seesMore && certainCost(subject, sample, unlimited) !== undefined ? [subject] : [];
    } catch (thrown) {
      if (thrown instanceof UnmetRequirement) return [];
      throw thrown;
    }
  });

  test('has a player whose exact ratio is the value', () => {
    const { lower, upper } = exactRatio(playerOf(problem, model, entry.defence));
    expect([formatRatio(lower), upper && formatRatio(upper)]).toEqual([entry.lower, entry.upper]);
  });

  test('has no deterministic built-in below the value', () => {
    expect(deterministic).not.toEqual([]);
    const atLeast = { source: 'the value', low: value as Fraction, high: value as Fraction };
    for (const subject of deterministic) {
      const { lower } = settleRatio({ subject, atLeast }, {}, unlimited, () => {});
      expect(compareRatios(lower, value), subject.name).toBeGreaterThanOrEqual(0);
    }
  });

  test('has an adversary that forces the value on each of them, and on its own player', () => {
    const start = startAttack(entry.attack as Strategy, model, unlimited);
    for (const subject of [...deterministic, playerOf(problem, model, entry.defence)]) {
      const sequence = playAgainst(subject, start);
      const [online, offline] = [certainCost(subject, sequence, unlimited), model.optimum(sequence, unlimited).upper];
      expect(online, subject.name).toBeGreaterThan(4 * CONSTANT);
      expect(online, subject.name).toBeGreaterThanOrEqual((value as Fraction).mul(offline).valueOf() - CONSTANT);
    }
  });
});

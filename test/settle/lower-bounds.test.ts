import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { definePolicy, defineProblem } from '../../src/index.js';
import { type Lasso, unroll } from '../../src/kernel/lasso.js';
import { compareRatios, formatRatio, parseRatio, type Ratio, ratioOf } from '../../src/kernel/ratio.js';
import { settleWitness } from '../../src/settle/witness.js';
import { binarySequences } from '../problems/custom/fixtures.js';
import { solved } from '../support/games.js';
import { judged } from '../support/ratios.js';
import { interruptedAfter, subjectOf, unlimited } from '../support/subjects.js';

const SEEDS = Array.from({ length: 24 }, (_, seed) => seed + 1);
/** Every period of at most four states divides it. */
const PERIOD = 12;
const TURNS_TO_SETTLE = 600;

/**
 * Random moves among up to four states, with costs in the long run by brute force. Most moves stay, so that work
 * functions drift. With `isEndless`, a move may also raise a counter that no cost depends on, and the next may clear it.
 */
function randomProblem(seed: number, isEndless: boolean) {
  const coin = seededCoin(seed);
  const states = 2 + coin(3);
  const movesFrom = (state: number) => {
    const targets = Array.from({ length: 1 + coin(2) }, () => (state > 0 && coin(3) > 0 ? state : coin(states)));
    return [...new Set(targets)].map((to) => ({ to, cost: coin(8) === 0 ? 0 : 1 + coin(4) }));
  };
  const table = Array.from({ length: states }, (_, state) => [movesFrom(state), movesFrom(state)]);
  const finishes = table.map(() => coin(3));
  const problem = defineProblem({
    name: 'random',
    requests: () => 2,
    start: () => ({ at: 0, counter: 0 }),
    moves: ({ at, counter }, request) =>
      table[at][request].flatMap(({ to, cost }) => [
        { to: { at: to, counter: 0 }, cost },
        ...(isEndless && request === 1 ? [{ to: { at: to, counter: counter + 1 }, cost }] : []),
      ]),
    finish: ({ at }) => finishes[at],
  });
  const policy = definePolicy({
    problem,
    name: 'first',
    init: () => null,
    serve: (_memory, _request, board) => board.move(board.moves[0].to),
  });

  /** The least cost of a sequence for a side that may take only the first `choices` moves. */
  const cost = (sequence: number[], choices: number): number => {
    let costs = table.map((_, state) => (state === 0 ? 0 : Infinity));
    for (const request of sequence) {
      const next = table.map(() => Infinity);
      for (const [state, paid] of costs.entries()) {
        for (const { to, cost } of table[state][request].slice(0, choices)) next[to] = Math.min(next[to], paid + cost);
      }
      costs = next;
    }
    return Math.min(...costs.map((paid, state) => paid + finishes[state]));
  };
  const ratioOn = (lasso: Lasso): Ratio => {
    const [early, late] = [TURNS_TO_SETTLE, TURNS_TO_SETTLE + PERIOD].map((turns) => unroll(lasso, turns));
    return ratioOf(cost(late, 1) - cost(early, 1), cost(late, Infinity) - cost(early, Infinity));
  };
  return { problem, policy, cost, ratioOn, coin };
}

test('a lasso never shows more than brute force, and as much if it is called exact', async () => {
  const seen = { repeats: 0, allSchedules: 0, lowerBound: 0 };
  for (const seed of SEEDS) {
    const { policy, ratioOn, coin } = randomProblem(seed, seed % 6 === 0);
    const subject = await subjectOf(policy, {});
    const requests = (length: number) => Array.from({ length }, () => coin(2));
    for (let trial = 0; trial < 4; trial++) {
      const lasso = { prefix: requests(coin(6)), cycle: requests(1 + coin(4)) };
      const { measure } = settleWitness({ subject }, lasso, unlimited);
      const order = compareRatios(measure.ratio, ratioOn(lasso));
      expect(measure.exact ? order === 0 : measure.lowerBound && order <= 0, `seed ${seed}`).toBe(true);
      if (measure.lowerBound === undefined) seen.repeats++;
      else seen[measure.exact ? 'allSchedules' : 'lowerBound']++;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

test('the ratio is solved on finite rules, and no bound from an endless twin or a game is above it', async () => {
  for (const seed of SEEDS) {
    const [finite, endless] = [false, true].map((isEndless) => randomProblem(seed, isEndless));
    const { lower, upper, witness } = await judged(finite.policy, {});
    expect([lower, upper], `seed ${seed}`).toEqual(Array(2).fill(witness ? formatRatio(finite.ratioOn(witness)) : '0'));

    const partly = await judged(endless.policy, {}, { budget: interruptedAfter(30) });
    const shown = partly.witness ? endless.ratioOn(partly.witness) : parseRatio('0');
    expect(compareRatios(parseRatio(partly.lower), shown), `seed ${seed}`).toBeLessThanOrEqual(0);
    const game = await solved(finite.problem, {}, {}, interruptedAfter(200));
    expect(compareRatios(game.lower, parseRatio(upper)), `seed ${seed}`).toBeLessThanOrEqual(0);
  }
});

test('on endless rules, a strict claim is refuted just when brute force refutes it on the finite twin', async () => {
  const verdicts = new Set();
  for (const seed of SEEDS) {
    const [finite, { policy, cost }] = [false, true].map((isEndless) => randomProblem(seed, isEndless));
    const claim = { bound: '3/2', additive: String(seed % 3) };
    const breaks = (sequence: number[]) =>
      new Fraction(claim.bound).mul(cost(sequence, Infinity)).add(claim.additive).lt(cost(sequence, 1));
    const { verdict, witness } = await judged(policy, {}, { ...claim, budget: interruptedAfter(40) });
    if (binarySequences(7).some(breaks)) expect(verdict, `seed ${seed}`).toBe('refuted');
    if (verdict === 'refuted') expect(breaks(unroll(witness, TURNS_TO_SETTLE)), `seed ${seed}`).toBe(true);
    expect((await judged(finite.policy, {}, claim)).verdict === 'refuted', `seed ${seed}`).toBe(verdict === 'refuted');
    verdicts.add(verdict);
  }
  expect([...verdicts].sort()).toEqual(['inconclusive', 'refuted']);
});

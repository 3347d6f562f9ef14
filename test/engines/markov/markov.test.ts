import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { playerProcess } from '../../../src/engines/markov/decisions.js';
import { longRunRate } from '../../../src/engines/markov/long-run-rate.js';
import { paperIteration } from '../../../src/engines/markov/paper-iteration.js';
import { solveExactly } from '../../../src/engines/markov/policy-iteration.js';
import { optimalRate, policyRate, sampledRate } from '../../../src/engines/markov/rates.js';
import { chainSource, estimateChain, hasSeveralEnds, parseChain } from '../../../src/engines/markov/request-chain.js';
import { formatRatio, ZERO } from '../../../src/kernel/ratio.js';
import { builtInProblem } from '../../../src/registry/problems.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const PERIODIC = [{ k: 3, sizes: '2,1,1,1', costs: '1,1,1,1' }, '0,0,0,1;0,0,1,0;1,1,0,0;0,0,1,0'];

async function setting(problem, params, text, first = undefined) {
  const model = (await builtInProblem(problem)).model(params);
  const chain = parseChain(text, model);
  return { model, chain, source: chainSource(chain, first) };
}

async function optimum(...given) {
  const { model, source } = await setting(...given);
  const { lower, upper } = optimalRate(model, source, unlimited).rate;
  expect(upper).toEqual(lower);
  return formatRatio(lower);
}

/** Sparse, so that most are periodic or have several closed classes. */
function randomProcess(coin) {
  const size = 2 + coin(4);
  const choices = [];
  const choice = () =>
    choices.push(Array.from({ length: 1 + coin(2) }, () => ({ cost: coin(5), next: coin(size) }))) - 1;
  const states = Array.from({ length: size }, () => {
    const chances = coin(3) === 0 ? [new Fraction(1, 3), new Fraction(2, 3)] : [new Fraction(1)];
    return { fixedCost: ZERO, events: chances.map((chance) => ({ chance, odds: chance.valueOf(), choice: choice() })) };
  });
  return { states, choices };
}

/** The cost of the next step of a lazy walk, long after the start. */
function plainRate({ states, choices }, picks) {
  let mass = states.map((_, state) => Number(state === 0));
  let cost = 0;
  for (let step = 0; step < 1500; step++) {
    const moved = mass.map((part) => part / 2);
    cost = 0;
    for (const [state, { events }] of states.entries()) {
      for (const { odds, choice } of events) {
        const option = choices[choice][picks[choice]];
        moved[option.next] += (mass[state] * odds) / 2;
        cost += mass[state] * odds * option.cost;
      }
    }
    mass = moved;
  }
  return cost;
}

test('policy iteration and the bracket agree with trying every policy', () => {
  const coin = seededCoin(3);
  let withSeveralRates = 0;
  for (let trial = 0; trial < 120; trial++) {
    const process = randomProcess(coin);
    const policies = process.choices.reduce(
      (all, options) => all.flatMap((picks) => options.map((_, pick) => [...picks, pick])),
      [[]],
    );
    const least = Math.min(...policies.map((picks) => plainRate(process, picks)));

    const { rates, picks } = solveExactly(process, policies[coin(policies.length)], () => undefined);
    expect(rates[0].valueOf()).toBeCloseTo(least, 8);
    expect(plainRate(process, picks)).toBeCloseTo(least, 8);
    if (rates.some((rate) => !rate.equals(rates[0]))) withSeveralRates++;

    const bracket = longRunRate(process, unlimited, 0);
    expect(bracket.stopped).toBeDefined();
    expect(bracket.lower.lte(rates[0]) && rates[0].lte(bracket.upper)).toBe(true);
    expect(plainRate(process, bracket.picks)).toBeLessThan(bracket.upper.valueOf() + 1e-8);
  }
  expect(withSeveralRates).toBeGreaterThan(5);
});

describe('the optimal rate', () => {
  test.each([
    [{ k: 2, costs: '8,1,6' }, '2,1,5;6,5,3;3,1,6', '84/145'],
    [{ k: 2, costs: '6,7,7' }, '5,1,2;6,3,3;2,5,3', '2720/1577'],
    [{ k: 2, costs: '0.8,0.1,0.6' }, '2,1,5;6,5,3;0.3,1/10,.6', '42/725'],
    [...PERIODIC, '9/20'],
  ])('at %j under %s is %s', async (params, chain, rate) => {
    expect(await optimum('generalized', params, chain)).toBe(rate);
  });

  test('of a reducible chain depends on the first request', async () => {
    const chain = '1,0,0,0;0,0,1,0;0,1,0,0;1,3,0,4';
    const rates = await Promise.all([0, 1, 3, undefined].map((first) => optimum('paging', { k: 1 }, chain, first)));
    expect(rates).toEqual(['0', '1', '3/4', '11/16']);
  });

  test.each([
    ['paging', { k: 2 }, '0,1,0,0,0;0,0,1,0,0;1,0,0,0,0;0,0,0,1,0;1,0,0,2,1'],
    ['paging', { k: 2, l: 1 }, '0,1,2,1;1,0,1,3;2,1,0,1;1,1,5,0'],
    ['generalized', ...PERIODIC],
    ['generalized', { k: 4, sizes: '1,2,3,1', costs: '3,1,4,2' }, '1,1,2,1;1,0,1,3;2,1,4,1;1,1,5,0'],
    ['reordering', { k: 2, r: 2, l: 3, costs: '1,2,3' }, '1,2,0;0,1,1;3,0,1'],
    ['checkpoint', { k: 2, m: 4 }, '1,1,2,1;1,0,1,3;2,1,4,1;1,1,5,0'],
  ])('of %s at %j needs no dominated move, and is bracketed closely', async (problem, params, text) => {
    const { model, source } = await setting(problem, params, text);
    const exact = new Fraction(await optimum(problem, params, text));
    const process = playerProcess(model, source, false, unlimited);
    expect(longRunRate(process, unlimited).lower).toEqual(exact);
    const { lower, upper } = longRunRate(process, unlimited, 0);
    expect(lower.lte(exact) && exact.lte(upper)).toBe(true);
    expect(upper.sub(lower).valueOf()).toBeLessThan(1e-8);
  });
});

describe("a policy's rate", () => {
  test.each(['lru', 'fifo', 'random', 'marking'])(
    'is 1/2 for %s with half the pages and uniform requests',
    async (name) => {
      const { source } = await setting('paging', { k: 2 }, Array(4).fill('1,1,1,1').join(';'));
      expect(formatRatio(policyRate(await subjectOf(name, { k: 2 }), source, unlimited).rate.lower)).toBe('1/2');
    },
  );

  test.each(['lru', 'random'])('agrees with simulation for %s, and is no less than the optimum', async (name) => {
    const { model, source } = await setting('paging', { k: 2 }, '1,1,2,1;1,0,1,3;2,1,4,1;1,1,5,0');
    const subject = await subjectOf(name, { k: 2 });
    const { lower } = policyRate(subject, source, unlimited).rate;
    expect(sampledRate(subject, source, unlimited).valueOf()).toBeCloseTo(lower.valueOf(), 2);
    expect(lower.gt(optimalRate(model, source, unlimited).rate.upper)).toBe(true);
  });
});

describe("the paper's value iteration", () => {
  const epsilon = new Fraction(1, 1000);

  test('never stops on a chain whose optimal policy is periodic, unless it is damped', async () => {
    const { model, chain } = await setting('generalized', ...PERIODIC);
    expect(paperIteration(model, chain, { epsilon }, unlimited).outcome).toBe('endless');
    const { outcome, low, high } = paperIteration(model, chain, { epsilon, damping: new Fraction(1, 2) }, unlimited);
    expect([outcome, low.lte('9/20'), high.gte('9/20')]).toEqual(['stopped', true, true]);
  });

  test('stops on a dense chain, and is not called endless when cut short', async () => {
    const { model, chain } = await setting('generalized', { k: 2, costs: '8,1,6' }, '2,1,5;6,5,3;3,1,6');
    const { outcome, steps, low, high } = paperIteration(model, chain, { epsilon }, unlimited);
    expect([outcome, low.lte('84/145'), high.gte('84/145')]).toEqual(['stopped', true, true]);
    for (let most = 1; most < steps; most++) {
      expect(paperIteration(model, chain, { epsilon, steps: most }, unlimited).outcome).toBe('unfinished');
    }
  });
});

describe('a chain', () => {
  test.each([
    ['1,1,1;0,0,0;1,1,1', 'row 1 sums to zero'],
    ['1,1;1,1', 'must be 3 by 3'],
    ['1,1,1;1,1;1,1,1', 'row 1 has 2 weights'],
    ['1,1,1;1,-1,1;1,1,1', 'row 1 has "-1"'],
    ['1,1,1;1,1,1;1,1/0,1', 'row 2 has "1/0"'],
    ['', 'it is empty'],
  ])('"%s" is refused', async (text, message) => {
    await expect(setting('generalized', { k: 2, costs: '1,2,3' }, text)).rejects.toThrow(message);
  });

  test('is estimated with no empty row', async () => {
    const model = (await builtInProblem('generalized')).model({ k: 2, costs: '1,2,3,4' });
    expect(estimateChain([1, 1, 0, 1, 3], model)).toBe('0,1,0,0;1,1,0,1;0,1,0,0;0,1,0,0');
  });

  test.each([
    ['0,1;1,0', false],
    ['1,1,0;0,1,1;0,0,1', false],
    ['1,0,0;1,0,0;0,1,0', false],
    ['1,0,0;1,0,1;0,0,1', true],
  ])('%s has several closed classes: %s', async (text, expected) => {
    expect(hasSeveralEnds((await setting('paging', { k: 1 }, text)).chain)).toBe(expected);
  });
});

import { join } from 'node:path';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { findOpponent } from '../../src/commands/play/find-adversary.js';
import { playSwapped } from '../../src/commands/play/swapped-play.js';
import { findLongRun, findTarget, giveHint, reviewTyped } from '../../src/commands/play/typed-advice.js';
import { playTyped } from '../../src/commands/play/typed-play.js';
import { worstContinuations } from '../../src/commands/play/worst-continuation.js';
import { isLegalSequence } from '../../src/common/legal-input.js';
import { shortestFirst } from '../../src/engines/witness/shortest-showing.js';
import { competitiveRatio } from '../../src/kernel/objective.js';
import { compareRatios, formatRatio, parseRatio } from '../../src/kernel/ratio.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import { contestants } from '../laws/cases.js';
import { scratch } from '../support/cli.js';
import { unlimited } from '../support/subjects.js';

const context = { budget: unlimited, report() {} };

describe('as the adversary', () => {
  const LRU = { policy: 'paging/lru', params: { k: 2 }, rounds: 7 };
  const reviewed = async (typed, game = LRU) => {
    const target = await findTarget.run({ ...game, typed: '' }, context);
    return reviewTyped.run({ ...game, typed, target }, context);
  };

  test.each(contestants.filter(({ subjects }) => subjects.length > 0))(
    'the target against $name is the worst ratio of all short sequences',
    ({ subjects }) => {
      const subject = subjects.at(-1);
      const { model } = subject;
      const ratioOn = (sequence) =>
        competitiveRatio(
          model.objective,
          onlineCost(subject, sequence, unlimited),
          model.optimum(sequence, unlimited).upper,
        );
      const rounds = model.symmetry.size > 4 && model.symmetry.size < Infinity ? 3 : 4;
      const all = shortestFirst(model, Infinity, rounds).filter(
        (each) => each.length > 0 && isLegalSequence(model, each),
      );
      const line = worstContinuations(subject, unlimited, Infinity)([], rounds, 1);
      expect(formatRatio(line.score)).toBe(formatRatio(all.map(ratioOn).sort(compareRatios).at(-1)));
      expect(formatRatio(ratioOn(line.moves))).toBe(formatRatio(line.score));
      expect(line.isBest).toBe(subject.referee !== undefined);
    },
  );

  test('the target allows for the cold start, and is not the long-run ratio', async () => {
    const game = { policy: 'paging/lru', params: { k: 3 }, typed: '' };
    // Every request faults. The optimum faults on the first three, and then on one in three.
    expect(await findTarget.run({ ...game, rounds: 18 }, context)).toMatchObject({ score: '9/4', basis: 'best' });
    expect(await findLongRun.run(game, context)).toBe('3');
    expect(await findTarget.run({ ...game, rounds: 'free' }, context)).toBeNull();
  });

  test('a search that left lines out does not call its target the best', async () => {
    const game = { policy: 'paging/lfu', params: { k: 6 }, rounds: 30, typed: '' };
    expect((await findTarget.run(game, context)).basis).toBe('found');
  });

  test('the review names the round that lost the target, and a line that keeps it', async () => {
    expect(await reviewed('x y z x y z')).toMatchObject({ outcome: 'reached' });
    // One round can be wasted, so it is the second hit that loses.
    const { outcome, round, text } = await reviewed('x y y z x x y');
    expect([outcome, round]).toEqual(['missed', 6]);
    expect(text).toMatch(
      /you requested x\. A full search shows that 4\/3 was then the best left\. Better: y z, for 3\/2/,
    );
    expect((await reviewed('x y z x')).text).toMatch(/^Round 5 lost it: you ended the game too soon\. Better: y z/);
    expect((await reviewed('x y z x y z w')).text).toMatch(/^Round 7 lost it.*Better: end the game there, for 3\/2/);
  });

  test.each([
    ['ski-rental/break-even', { B: 30 }, 60],
    ['ski-rental/trusting', { B: 20, predicted: true }, 40],
    ['migration/counter', { n: 2, D: 20 }, 42],
  ])('a game against %s is long enough for the dear choice to pay off', async (policy, params, rounds) => {
    expect(await playTyped.run({ policy, params, typed: '' }, context)).toMatchObject({ rounds });
  });

  test('a game takes no more requests than it has rounds, and free play does', async () => {
    await expect(playTyped.run({ ...LRU, typed: 'a^8' }, context)).rejects.toThrow('the game has 7 rounds');
    expect(await playTyped.run({ ...LRU, typed: 'a^7' }, context)).toMatchObject({ mustEnd: true });
    expect(await playTyped.run({ ...LRU, rounds: 'free', typed: 'a^300' }, context)).toMatchObject({ mustEnd: false });
    expect(await giveHint.run({ ...LRU, typed: '(a b c)^2' }, context)).toEqual({ words: [], ratio: '3/2' });
  });
});

describe('as the policy', () => {
  async function gameOf(problem, params, rounds) {
    const source = { problem, params };
    const { game } = await findOpponent.run({ ...source, out: join(scratch(), 'game.json'), seconds: 60 }, context);
    return (choices, hint = false) => playSwapped.run({ ...source, game, rounds, choices, hint }, context);
  }

  /** Every way to play the game to its end. */
  async function allPlays(play, choices = []) {
    const played = await play(choices);
    const plays = played.replies.length === 0 ? [{ choices, ...played }] : [];
    for (const choice of played.replies.keys()) plays.push(...(await allPlays(play, [...choices, choice])));
    return plays;
  }

  test.each([
    ['paging', { k: 2 }, 6],
    ['paging', { k: 1, bypass: true }, 4],
    ['paging', { k: 2, pages: 4, graph: 'cycle' }, 6],
    ['reordering', { k: 1, r: 2 }, 4],
    ['generalized', { k: 2, sizes: '1,1,1', costs: '1,0.5,2' }, 5],
    ['checkpoint', { k: 1, m: 4 }, 3],
    ['k-server', { k: 2, n: 3 }, 4],
    ['list-update', { n: 2 }, 4],
    ['migration', { n: 2, D: 2 }, 4],
    ['task-system', { n: 2, D: 2 }, 4],
    ['ski-rental', { B: 3 }, undefined],
    ['ski-rental', { B: 3, predicted: true }, undefined],
    ['makespan', { m: 2, p: 2, total: 6 }, undefined],
    ['bin-stretching', { m: 2, g: 3 }, undefined],
    ['matching', { n: 2 }, undefined],
  ])(
    'in %s %j the target is the best of all plays, and each review names the right round',
    async (problem, params, rounds) => {
      const plays = await allPlays(await gameOf(problem, params, rounds));
      const best = plays.map(({ totals }) => parseRatio(totals.ratio ?? '0')).sort(compareRatios)[0];
      const winners = plays.filter(({ totals }) => (totals.ratio ?? '0') === formatRatio(best));
      for (const { choices, target, review, story, totals } of plays) {
        expect(target).toEqual({ score: formatRatio(best), basis: 'best' });
        const isKept = (time) =>
          winners.some((winner) => choices.slice(0, time + 1).every((choice, at) => winner.choices[at] === choice));
        const lost = choices.findIndex((_, time) => !isKept(time));
        expect([review.outcome, review.round]).toEqual(lost < 0 ? ['reached', undefined] : ['missed', lost + 1]);
        expect([story.frames.at(-1).online.total, story.frames.at(-1).offline.total]).toEqual([
          totals.online,
          totals.offline,
        ]);
      }
    },
  );

  test('a reply names every load that it pays for', async () => {
    const play = await gameOf('reordering', { k: 1, r: 3 }, 12);
    const costs = new Set();
    for (let choices = []; choices.length < 12; choices = [...choices, 0]) {
      for (const { step, text } of (await play(choices)).replies) {
        const loads = /load (?!nothing)([^,]+)/.exec(text)?.[1].split(' ') ?? [];
        expect(new Fraction(step.cost).valueOf(), text).toBe(loads.length);
        costs.add(step.cost);
      }
    }
    expect(costs).toContain('3');
  });

  test('uncapped makespan goes straight to the strict game, and says that it is not solved', async () => {
    const source = { problem: 'makespan', params: { m: 2, p: 2 } };
    const { game, isPartial } = await findOpponent.run(
      { ...source, out: join(scratch(), 'game.json'), seconds: 1 },
      context,
    );
    const { forces, target } = await playSwapped.run({ ...source, game, choices: [], hint: false }, context);
    expect([isPartial, target.score]).toEqual([true, '3/2']);
    expect(forces).toContain('a strict 3/2');
  });
});

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { formatCost } from '../../src/common/numbers.js';
import { describeReply } from '../../src/common/steps/reply.js';
import { scriptedReferee } from '../../src/common/steps/rules-referee.js';
import { type SideStep, type Story, storyOf } from '../../src/common/steps/story.js';
import type { Model } from '../../src/kernel/model.js';
import { type Move, type Rules, responses } from '../../src/kernel/rules.js';
import { unlimited } from '../support/subjects.js';
import { contestants, models, sequences } from './cases.js';

const sum = (costs: readonly string[]) => costs.reduce((total, cost) => total.add(cost), new Fraction(0)).toFraction();
const ascending = (pages: Iterable<number | null>) => [...pages].filter((page) => page !== null).sort((a, b) => a - b);

/** What any picture of a step must say, given the one before it. */
function expectHonest(
  model: Model,
  before: Pick<SideStep, 'held' | 'waiting'>,
  request: number | null,
  step: SideStep,
) {
  expect(step.sentence).toMatch(/^\S.*\.$/);
  expect(step.sentence).not.toMatch(/undefined|NaN|Infinity/);
  expect(ascending(step.slots)).toEqual(ascending(step.held));
  const { shape } = model.layout;
  if (shape !== 'cache' && shape !== 'track') return;
  expect(sum(step.parts.map(({ cost }) => cost))).toBe(step.cost);
  for (const { label, cost } of step.parts) {
    expect(label).not.toBe('other moves');
    expect(new Fraction(cost).gte(0)).toBe(true);
  }
  if (shape === 'track') return expectExcursion(model, before.held, request as number, step);

  // The price of each load is worked out here from the problem's parameters, and not taken from the picture.
  const rows = (model.params.distances as string | undefined)?.split(';').map((row) => row.split(','));
  const prices = [...step.loads, ...step.bypassed].map((page, index) =>
    rows ? rows[step.loads[index - 1] ?? before.held[0]][page] : formatCost(model.page(page).cost, model),
  );
  expect(sum(prices)).toBe(step.cost);
  expect(ascending([...step.held, ...step.evictions])).toEqual(ascending([...before.held, ...step.loads]));
  for (const page of step.served) expect([...before.held, ...step.loads]).toContain(page);
  // No request goes missing, and none is served that was not made.
  const made = new Set(request === null ? before.waiting : [...before.waiting, request]);
  expect(new Set([...step.served, ...step.bypassed, ...step.waiting])).toEqual(made);
}

function expectExcursion({ layout, params }: Model, before: readonly number[], request: number, step: SideStep) {
  const { length, circular } = layout as { length: number; circular: boolean };
  const servers = step.parts[0].label === 'move' ? step.held : before;
  const starts = params.topology === 'anchored' ? [0, ...servers] : servers;
  const gaps = starts.map((server) => (circular ? (request - server + length) % length : request - server));
  const closest = Math.min(...gaps.filter((gap) => gap >= 0));
  const excursion = step.parts.find(({ label }) => label === 'excursion');
  expect(excursion?.cost).toBe(String(closest === Infinity ? request : closest));
}

function expectHonestStory(model: Model, { start, frames }: Story, sides: readonly ('online' | 'offline')[]) {
  for (const side of sides) {
    for (const [time, { request, [side]: step }] of frames.entries()) {
      const before = (frames[time - 1] ?? start)[side];
      expectHonest(model, before, request, step);
      if (model.layout.shape === 'track') expect(step.parts[0].label).toBe('move');
      if (model.layout.shape !== 'cache') continue;
      for (const page of step.held.filter((each) => before.held.includes(each))) {
        expect(step.slots.indexOf(page)).toBe(before.slots.indexOf(page));
      }
      // A page waits exactly as long as its deadline says.
      for (const { request: page, dueIn } of before.window) {
        if (!step.served.includes(page)) expect(step.window).toContainEqual({ request: page, dueIn: dueIn - 1 });
        expect(dueIn).toBeGreaterThan(0);
      }
    }
  }
}

/** Returns the replies that it went on with, which `run` varies. */
function playCheckingReplies(model: Model, rules: Rules, requests: readonly number[], run: number) {
  const moves: Move<unknown>[] = [];
  for (const [time, request] of requests.entries()) {
    const config = moves.at(-1)?.config ?? rules.start;
    const before = { waiting: [], ...rules.picture(config) };
    const replies = responses(rules, config, request);
    for (const reply of replies.slice(0, 12)) {
      expectHonest(model, before, request, describeReply(model, rules, config, { ...reply, request }));
    }
    if (model.layout.shape === 'cache')
      expectHonest(model, before, null, describeReply(model, rules, config, undefined));
    // A promised optimum that packs badly is stuck.
    if (replies.length === 0) break;
    moves.push(replies[(run * 7 + time * 5) % replies.length]);
  }
  return moves;
}

describe('the loads shown add up to the cost charged, and only held pages are served', () => {
  test.each(contestants)('for $name and the optimum', ({ subjects }) => {
    for (const subject of subjects) {
      for (const prefix of fc.sample(sequences(subject.model, 6, 12), { numRuns: 3, seed: 19 })) {
        const story = storyOf(subject, { prefix, cycle: [] }, unlimited);
        expectHonestStory(subject.model, story, subject.referee ? ['online', 'offline'] : ['offline']);
        const total = formatCost(subject.model.optimum(prefix, unlimited).upper, subject.model);
        expect(story.frames.at(-1)?.offline.total).toBe(total);
      }
    }
  });

  test.each(models)('for every reply of both sides in $label', ({ model }) => {
    const { rules } = model.player();
    for (const [run, prefix] of fc.sample(sequences(model, 6, 9), { numRuns: 5, seed: 19 }).entries()) {
      playCheckingReplies(model, model.offline, prefix, run);
      const referee = scriptedReferee(rules, rules.start, playCheckingReplies(model, rules, prefix, run));
      const you = { name: 'you', problem: undefined as never, model, params: model.params, referee };
      expectHonestStory(model, storyOf(you, { prefix, cycle: [] }, unlimited), ['online']);
    }
  });
});

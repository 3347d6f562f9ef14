import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { Game } from '../../../src/engines/game/game.js';
import { SummarySearch, suitsSummaries } from '../../../src/engines/game/summary/summary-search.js';
import { writeSummary } from '../../../src/engines/game/summary/write-summary.js';
import { formatRatio } from '../../../src/kernel/ratio.js';
import { builtInProblem } from '../../../src/registry/problems.js';
import { settleRatio } from '../../../src/settle/ratio.js';
import { checkedGame, playerOf, solved } from '../../support/games.js';
import { unlimited } from '../../support/subjects.js';

const EFFORT = 40_000;

async function modelOf(name, params) {
  const problem = await builtInProblem(name);
  return { problem, model: problem.model(problem.params.parse(params)) };
}

async function summarised(params, ratio, effort = EFFORT) {
  const { problem, model } = await modelOf('reordering', params);
  const search = new SummarySearch(new Game(model, unlimited), new Fraction(ratio), unlimited);
  const defence = search.run(effort) ? writeSummary(search, unlimited) : undefined;
  const check = (changed = {}, upper = ratio) =>
    checkedGame({ lower: '0', upper, defence: { ...defence, ...changed } }, model);
  return { problem, model, defence, check };
}

test.each([
  [{ r: 1 }, '1'],
  [{ r: 2 }, '3/2'],
  [{ r: 3 }, '5/3'],
  [{ r: 2, l: 4 }, '4/3'],
])('at %j a player with summaries keeps the value of the whole game', async (params, value) => {
  expect(formatRatio((await solved('reordering', params)).lower)).toBe(value);
  const { problem, model, defence, check } = await summarised(params, value);
  expect(check()).toEqual({ valid: true });
  // The exact ratio of the same player comes from other code, which knows nothing of summaries.
  const played = settleRatio({ subject: playerOf(problem, model, defence) }, {}, unlimited, () => {});
  expect(formatRatio(played.upper)).toBe(value);
});

test('with a window of 4 it needs under a tenth of the 72,106 states of a player without them', async () => {
  const { defence, check } = await summarised({ r: 4 }, '7/4');
  expect(check()).toEqual({ valid: true });
  expect(defence.states.length).toBeLessThan(7200);
});

test('below the value there is no such player', async () => {
  expect((await summarised({ r: 3 }, '13/8', 10_000)).defence).toBeUndefined();
});

test.each([
  ['reordering', { r: 3, pages: 4 }],
  ['reordering', { r: 2, kinds: '1:1,1:2' }],
  ['checkpoint', { k: 1, m: 4 }],
])('recency cannot name the requests of %s %j', async (name, params) => {
  const { model } = await modelOf(name, params);
  expect(suitsSummaries(new Game(model, unlimited), new Fraction(2))).toBe(false);
});

test('the checker rejects summaries that show too much', async () => {
  const { defence, check } = await summarised({ r: 3 }, '5/3');
  const { tables, states, summaries, orders } = defence;
  const reasonOf = (...given) => check(...given).reason;
  const scaled = states.map((state) => ({ ...state, potential: Math.round((state.potential * 8) / 3) }));
  expect(reasonOf({ states: scaled }, '13/8')).toContain('the potentials do not show');
  expect(reasonOf({ summaries: undefined })).toMatch(/table \d+/);
  expect(reasonOf({ summaries: summaries.slice(0, 4) })).toContain('which is not made');
  expect(reasonOf({ tables: tables.with(0, [[tables[0][0][0], 1]]) })).toContain('does not dominate the start');
  expect(reasonOf({ tables: tables.map((table) => table.slice(0, 1)) })).toContain('the potentials do not show');
  expect(reasonOf({ states: states.with(1, { ...states[1], table: tables.length }) })).toContain('has no table');

  const stranger = orders[0].length + 1;
  const made = [...summaries, { from: 0, request: stranger, reply: `|${stranger}` }];
  const widened = tables.with(1, [...tables[1], [`|${stranger}`, 9]]);
  expect(reasonOf({ summaries: made, tables: widened })).toContain('mentions a request that is not in use');
});

test('summaries are refused where the input is restricted', async () => {
  const { entry, model } = await solved('paging', { k: 1, pages: 3, graph: 'path' });
  const { reason } = checkedGame({ ...entry, defence: { ...entry.defence, summaries: [] } }, model);
  expect(reason).toContain('without restrictions');
});

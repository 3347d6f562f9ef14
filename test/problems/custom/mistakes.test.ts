import { expect, test } from 'vitest';
import { definePolicy, z } from '../../../src/index.js';
import { InputError, PolicyFault } from '../../../src/kernel/errors.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { subjectOf, unlimited } from '../../support/subjects.js';
import { migration, tinyPaging } from './fixtures.js';

const circular: unknown[] = [];
circular.push(circular);
let calls = 0;
const idle = (problem) => definePolicy({ problem, name: 'idle', init: () => null, serve() {} });

test.each([
  [{ name: 'a/b' }, 'name: expected letters, digits'],
  [{ name: 'paging' }, 'a built-in problem has that name'],
  [{ moves: undefined }, 'moves: expected a function'],
  [{ move: () => [] }, 'Unrecognized key: "move"'],
  [{ params: { D: 3 } }, 'params.D: expected a schema'],
  [{ params: z.object({ D: z.int() }) }, 'params: expected an object of schemas'],
  [{ params: { D: z.array(z.int()).default([1]) } }, 'parameter D must stay a number'],
  [{ requires: () => 'D > 5' }, 'migration needs D > 5 (given D=2)'],
  [{ requires: () => false }, 'requires() gave a bad answer (expected the condition'],
  [{ requests: () => 0 }, 'requests() gave a bad answer'],
  [{ requests: () => Infinity }, 'a count from 1 to 10000'],
  [{ requests: () => ['east', 'east'] }, 'requests() gave east twice'],
  [{ requests: () => ['east', 'far west'] }, 'one word'],
  [{ requests: () => ['east', '0'] }, 'not start with a digit'],
  [{ start: () => undefined }, 'start() gave a state with undefined'],
  [{ start: () => ({ site: new Set() }) }, 'a state with a Set'],
  [{ start: () => [Number.NaN] }, 'a state with NaN'],
  [{ start: () => circular }, 'a state that holds itself'],
  [{ moves: () => [] }, 'every request needs a legal move'],
  [{ moves: () => undefined }, 'expected a list of { to, cost }'],
  [{ moves: (to) => [{ state: to, cost: 1 }] }, '[0].to: expected the state afterwards'],
  [{ moves: (to) => [{ to, cost: 0.5 }] }, '[0].cost: expected a whole number'],
  [{ moves: (to) => [{ to, cost: -1 }] }, '[0].cost: expected a whole number from 0'],
  [{ moves: (to) => [{ to, cost: Infinity }] }, '[0].cost: expected a whole number'],
  [{ moves: (state) => Object.assign(state, { site: 1 }) }, 'Its arguments are frozen'],
  [{ moves: (state) => state.a.b }, /moves\(\{site:"east"\}, (east|west)\) threw: Cannot read/],
  [{ moves: (to) => [{ to, cost: calls++ }] }, 'gave two different answers'],
  [{ finish: () => calls++ }, 'finish({site:"east"}) gave two different answers'],
  [{ start: () => ({ site: 'east', calls: calls++ }) }, 'start() gave two different answers'],
  [{ finish: () => '1' }, 'finish({site:"east"}) gave a bad answer'],
  [{ picture: () => ({ held: ['north'] }) }, 'something that is not a request'],
  [{ policies: (problem) => [idle(problem), idle(problem)] }, 'two of its policies are named idle'],
  [{ policies: idle }, 'policies() gave a bad answer'],
  [{ moves: (to) => [{ to, gain: 1 }] }, /moves\(\{site:"east"\}, \w+\) .*a gain in a problem of costs/],
  [{ moves: (to) => [{ to, cost: 0, gain: 1 }] }, 'a gain in a problem of costs'],
  [{ objective: 'gain' }, /moves\(\{site:"east"\}, \w+\) .*a cost in a problem whose objective is 'gain'/],
  [{ objective: 'gain', moves: (to) => [{ to, gain: -1 }] }, '[0].gain: expected a whole number from 0'],
  [{ objective: 'max' }, 'objective: Invalid option'],
  [{ offline: { moves: () => [] } }, /offline\.moves\(.*every request needs a legal move/],
  [
    { offline: { moves: () => [], promised: true } },
    'offline.moves({site:"east"}, east) and the other calls allow no sequence',
  ],
  [{ offline: { move: () => [] } }, 'offline: Unrecognized key: "move"'],
  [{ resources: { online: 'D', offline: 'E' } }, 'resources: expected the names of two of its parameters'],
  [
    { input: { start: () => 0, next: () => undefined } },
    'input.next(0, east) gave undefined, as it did for every other',
  ],
  [{ input: { start: () => 0, next: () => 1, mayEnd: () => false } }, 'input.mayEnd(1) gave false'],
  [
    { input: { start: () => 0, next: () => 1, mayEnd: () => 1 } },
    'input.mayEnd(0) gave a bad answer (expected true or false)',
  ],
  [
    { input: { start: () => 0, next: (_, site) => site === 'east' && 0 } },
    /input\.next\(0, west\) .*undefined to refuse/,
  ],
  [{ input: { start: () => 0, next: () => true } }, /input\.next\(0, east\) .*expected the next state/],
  [{ resources: { online: 'D', offline: 'D' } }, 'resources: expected the names of two of its parameters'],
  [{ examples: [{ d: 2 }] }, 'examples: expected values for its own parameters'],
  [{ moves: (to) => [{ to, price: 1 }] }, '[0].cost: expected a whole number from 0, not undefined)'],
  [{ finish: () => 1.5 }, 'not 1.5. To use fractions, multiply every cost'],
  [{ input: { start: () => 0, next: () => null } }, 'undefined to refuse the request'],
  [{ input: { start: () => 0, next: () => calls++ } }, /input\.next\(0, \w+\) gave two different answers/],
  [{ input: { start: () => 0 } }, 'input.next: expected a function'],
  [{ rightPredictions: { start: () => 0, next: () => undefined } }, 'rightPredictions.next(0, east) gave undefined'],
  [
    { params: { predictions: z.int() }, rightPredictions: { start: () => 0, next: () => 0 } },
    'already has a parameter',
  ],
  [
    {
      requests: () => [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    },
    'requests() gave {b:2,a:1} twice',
  ],
  [{ requests: () => [new Set([1])] }, 'requests() gave a request with a Set'],
  [{ requests: () => [true, 'true'] }, 'two requests that are both written true'],
  [{ requests: () => [1, 2], interchangeable: true }, 'interchangeable requests have only names'],
])('a mistake in a definition is named (%#)', (changes, message) => {
  const use = () => {
    const { offline } = migration(changes).model({});
    offline.picture(offline.start);
  };
  expect(use).toThrow(message);
  expect(use).toThrow(InputError);
});

test('a count that passes its end and goes on for ever is named', () => {
  const input = { start: () => 2, next: (left) => left - 1, mayEnd: (left) => left === 0 };
  expect(() => migration({ input }).model({})).toThrow('input.mayEnd(-1) gave false, and no legal end');
});

test('two automata with no sequence in common are both named', () => {
  const only = (allowed: string) => ({ start: () => 0, next: (_, site) => (site === allowed ? 0 : undefined) });
  const problem = migration({ input: only('east'), rightPredictions: only('west') });
  expect(() => problem.model({ predictions: 'right' })).toThrow('input.next(0, east), rightPredictions.next(0, east)');
});

test.each(['moves', 'finish'])('requests that %s tells apart are not taken as interchangeable', (name) => {
  let first: unknown;
  const problem = tinyPaging({
    start(_params, pages) {
      first = pages[0];
      return [];
    },
    [name]: {
      moves: (cache, page) => [{ to: cache, cost: page === first ? 2 : 1 }],
      finish: (cache) => (cache.includes(first) ? 1 : 0),
    }[name],
  });
  expect(() => problem.model({})).toThrow(new RegExp(`not interchangeable: ${name}\\(`));
});

test('an interchangeable request cannot be used as a number', () => {
  const problem = tinyPaging({ moves: (cache, page) => [{ to: cache, cost: page + 1 }] });
  expect(() => problem.model({})).toThrow(/moves\(\[\], \d\) threw: used a page as text or as a number/);
});

test.each([
  [
    (board) => board.move({ site: 'north' }),
    'moved to {site:"north"}, but moves({site:"east"}, west) allows only {site:',
  ],
  [(board) => board.move(), 'moved to a state with undefined'],
  [(board) => board.moves.map(({ to }) => board.move(to)), 'moved twice'],
  [() => ({ site: 'west' }), 'To move, call board.move'],
  [(board) => Object.assign(board.state, { site: 'west' }), 'read only'],
  [(board) => board.pick('ab'), 'something other than an array'],
])("a policy's illegal move is named (%#)", async (act, message) => {
  const serve = (_memory, _request, board) => act(board);
  const subject = await subjectOf(definePolicy({ problem: migration(), name: 'bad', init: () => null, serve }), {});
  expect(() => onlineCost(subject, [1], unlimited)).toThrow(message);
  expect(() => onlineCost(subject, [1], unlimited)).toThrow(PolicyFault);
});

test('a policy may not stay where the rules make it move, nor change what a move costs', async () => {
  const stays = await subjectOf(idle(tinyPaging()), {});
  expect(() => onlineCost(stays, [2], unlimited)).toThrow(
    'made no move and so stayed at [], but moves([], 2) allows only [2]',
  );

  const serve = (_memory, _request, board) => board.move(Object.assign(board.moves[0], { cost: 0 }).to);
  const haggles = await subjectOf(definePolicy({ problem: tinyPaging(), name: 'haggle', init: () => null, serve }), {});
  expect(onlineCost(haggles, [2], unlimited).valueOf()).toBe(1);
});

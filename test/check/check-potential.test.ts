import { describe, expect, test } from 'vitest';
import { Rejection } from '../../src/kernel/errors.js';
import type { Params } from '../../src/kernel/model.js';
import { checkStatedLower, checkStatedUpper } from '../../src/settle/saved-entry.js';
import { judged } from '../support/ratios.js';
import { subjectOf, unlimited } from '../support/subjects.js';

type Saved = ReturnType<typeof JSON.parse>;

const CASES: [string, Params, string?][] = [
  ['clock', { k: 3 }],
  ['lru-lookahead', { k: 3, l: 1 }],
  ['marking', { k: 3 }],
  ['random', { k: 2 }],
  ['fifo', { k: 3 }, 'lru'],
  ['reordering/greedy-lru', { k: 2, r: 2 }],
  ['checkpoint/halfway', { k: 1, m: 6 }],
];

const DAMAGE: Record<string, (entry: Saved) => unknown> = {
  'a lower upper bound': (entry) => Object.assign(entry, { upper: '3/2' }),
  'a higher lower bound': (entry) => Object.assign(entry, { lower: '100' }),
  'a smaller additive constant': (entry) => Object.assign(entry, { additive: '-1' }),
  'a lower ratio throughout': (entry) => {
    Object.assign(entry, { lower: '0', witness: undefined, upper: '3/2' });
    entry.potential.ratio = '3/2';
  },
  'a potential of zero': (entry) => {
    entry.potential.rows = entry.potential.rows.map((value: number, index: number) => (index % 3 === 2 ? 0 : value));
    entry.additive = '0';
  },
  'a potential lowered throughout': (entry) => {
    const { rows, denominator } = entry.potential;
    entry.potential.rows = rows.map((value: number, index: number) => (index % 3 === 2 ? value - denominator : value));
    entry.additive = undefined;
  },
  'a missing state': ({ potential }) => {
    const last = potential.states.length;
    potential.states.pop();
    potential.rows = potential.rows.filter((_: number, index: number) => potential.rows[index - (index % 3)] !== last);
  },
  'nothing but the start': ({ potential }) => potential.rows.splice(3),
  'a missing start': ({ potential }) => potential.rows.splice(0, 3),
  'a row that names nothing': ({ potential }) => potential.rows.push(0, 10_000, 0),
  'an access path from nowhere': ({ potential }) => potential.states.push([10_000, 0, 0, 0]),
  'an illegal tag': ({ potential }) => potential.states.push([0, 0, 77, 0]),
  'no potential': (entry) => Object.assign(entry, { potential: undefined }),
  'no witness': (entry) => Object.assign(entry, { witness: undefined }),
  'an altered lasso': ({ witness }) => witness.cycle.fill(0),
  'a finite sequence for a lasso': ({ witness }) => witness.prefix.push(...witness.cycle.splice(0)),
  'the wrong word on normalise': ({ potential }) => Object.assign(potential, { normalised: !potential.normalised }),
};

function checkEvidence(subject, versus, entry, budget) {
  checkStatedLower({ subject, versus }, entry, budget);
  return checkStatedUpper({ subject, versus }, entry, budget)?.shows.potential;
}

describe.each(CASES)('the certificate of %s %j', async (policy, params, rival) => {
  const { entry, subject, versus } = await judged(policy, params, { versus: rival });
  const copy = (): Saved => JSON.parse(JSON.stringify(entry));

  test('is accepted', () => {
    expect(checkEvidence(subject, versus, copy(), unlimited)?.additive.toFraction()).toBe(entry?.additive);
  });

  test.each(Object.keys(DAMAGE))('is rejected with %s', (damage) => {
    const damaged = copy();
    // The lower bound is checked first, and replaying it again for each case would only take time.
    if (!/lower bound|witness|lasso/.test(damage)) Object.assign(damaged, { lower: '0', witness: undefined });
    DAMAGE[damage](damaged);
    expect(() => checkEvidence(subject, versus, damaged, unlimited)).toThrow(Rejection);
  });
});

test.each([
  ['mru', { k: 3 }],
  ['clock', { k: 3 }],
  ['lru', { k: 4 }],
  ['lru', { k: 3, s: 4 }],
  ['lru', { k: 3, l: 1 }],
])("LRU's potential at k=3 is rejected for %s %j", async (policy, params) => {
  const { entry } = await judged('lru', { k: 3 });
  const other = await subjectOf(policy, params);
  const evidence = { kind: 'ratio', ...entry, lower: '0', witness: undefined };
  expect(() => checkEvidence(other, undefined, evidence, unlimited)).toThrow(Rejection);
});

test('a proof for a capped universe is rejected for an unbounded one', async () => {
  const { entry } = await judged('marking', { k: 3, pages: 4 });
  const unbounded = await subjectOf('marking', { k: 3 });
  expect(() => checkEvidence(unbounded, undefined, entry as never, unlimited)).toThrow(Rejection);
});

test('a renaming that mixes kinds is rejected', async () => {
  const { entry, subject } = await judged('generalized/lru', { k: 2, kinds: '1:1,1:5' });
  const { symmetry } = subject.model;
  const extend: typeof symmetry.extend = (renaming, mentioned) => {
    const extended = [...renaming];
    for (const request of mentioned) extended[request] ??= 101 + request;
    return extended;
  };
  const mixing = { ...subject, model: { ...subject.model, symmetry: { ...symmetry, extend } } };
  expect(() => checkEvidence(mixing, undefined, entry as never, unlimited)).toThrow('not a bijection');
});

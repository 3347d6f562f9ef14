import { describe, expect, test } from 'vitest';
import { checkPotential, PotentialCheck, SLICES } from '../../src/check/potential/check-potential.js';
import { exactOf, exceeds, plus } from '../../src/check/potential/exact.js';
import { Rejection } from '../../src/kernel/errors.js';
import { parseRatio } from '../../src/kernel/ratio.js';
import { checkSharedSlices, startSharing } from '../../src/settle/shared-check.js';
import { judged } from '../support/ratios.js';
import { unlimited } from '../support/subjects.js';

const { entry, subject } = await judged('arc', { k: 4 });
const table = entry.potential;
const check = (changes, shareOut) => checkPotential({ subject }, { ...table, ...changes }, unlimited, shareOut);

/** The last row's potential is too high for the step into it, which only one slice follows. */
const flawed = { ...table, rows: table.rows.with(-1, table.rows.at(-1) + 1) };
const flawedSlice = table.rows.at(-3) % SLICES;

describe('hints', () => {
  test('are written for a large certificate, and are not needed', () => {
    expect(table.covers.length).toBeGreaterThan(0);
    expect(table.leading).toBeLessThan(table.rows.length / 30);
    expect(check({ covers: undefined, leading: undefined }).additive).toEqual(check({}).additive);
  });

  test('that name the wrong cover change nothing', () => {
    const covers = table.covers.map((value, index) => (index % 3 === 2 ? 0 : value));
    expect(check({ covers }).additive).toEqual(check({}).additive);
  });

  test('cannot stand in for a row', () => {
    const [state, config] = table.rows.slice(-3);
    const without = { rows: table.rows.slice(0, -3), covers: [...table.covers, state, config, config] };
    expect(() => check(without)).toThrow('no listed row covers it');
  });

  test('cannot hide rows from the check', () => {
    expect(() => check({ leading: 0 })).toThrow('never reached');
    expect(() => check(flawed)).toThrow('does not pay');
  });
});

describe('slices', () => {
  const allBut = (left) => () => [...Array(SLICES).keys()].filter((slice) => slice !== left);

  test('that nobody has passed are done by the checker', () => {
    expect(() => check(flawed, allBut(flawedSlice))).toThrow('does not pay');
    expect(() => check(flawed, () => [-1, SLICES, flawedSlice + 0.5])).toThrow('does not pay');
  });

  test('pass or fail each by itself', () => {
    const slices = new PotentialCheck({ subject }, flawed, unlimited);
    slices.checkSlice((flawedSlice + 1) % SLICES);
    expect(() => slices.checkSlice(flawedSlice)).toThrow(Rejection);
  });

  test('that fail in another thread fail here', () => {
    const eager = {
      call(_method, copy, cells) {
        expect(() => checkSharedSlices({ subject }, copy, cells, unlimited)).toThrow(Rejection);
        return () => undefined;
      },
    };
    expect(() => check(flawed, startSharing(flawed, { threads: () => [eager] }, 0))).toThrow('does not pay');
  });

  test('that were saved count for that very table only', () => {
    const files = new Map();
    const saved = { isDue: true, load: (name) => files.get(name), save: (name, slices) => files.set(name, slices) };
    check({}, startSharing(table, { saved }, 0));
    const again = [];
    expect([...startSharing(table, { saved }, 0)((slice) => again.push(slice))]).toHaveLength(SLICES);
    expect(again).toEqual([]);
    expect(() => check(flawed, startSharing(flawed, { saved }, 0))).toThrow('does not pay');
  });
});

test('sums stay exact past the safe integers', () => {
  const largest = Number.MAX_SAFE_INTEGER;
  expect(exceeds(plus(plus(largest, 2), -1), plus(largest, 1))).toBe(false);
  expect(exceeds(plus(largest, 2), plus(largest, 1))).toBe(true);
  expect(exactOf(parseRatio('9007199254740993'))).not.toBeTypeOf('number');
  expect(exceeds(plus(exactOf(parseRatio('1/3')), 1), 1)).toBe(true);
});

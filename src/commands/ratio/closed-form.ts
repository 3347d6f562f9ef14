import { approximate } from '../../common/numbers.js';
import { InputError } from '../../kernel/errors.js';
import { readBound } from '../../kernel/expression/evaluate.js';
import type { Params } from '../../kernel/model.js';
import { parseRatio } from '../../kernel/ratio.js';

const FEWEST_POINTS = 3;
const MOST_VARIABLES = 3;
const COEFFICIENTS = [0, 1, -1, 2, -2, 3, 4];
const CONSTANTS = [0, 1, -1, 2, -2, 3, -3, 4];
/** What a division or a function adds to the size of a formula. */
const OPERATION_SIZE = 1.5;
/** A formula may grow with the evidence for it. */
const SIZE_PER_POINT = 2.5;
const LARGEST_SIZE = 10;
const LARGEST_HARMONIC = 1000;

export interface Sample {
  readonly params: Params;
  readonly ratio: string;
}

interface Formula {
  readonly text: string;
  readonly size: number;
  /** At each sample, approximately. */
  readonly values: readonly number[];
}

/** The simplest formula of a few shapes that gives every ratio exactly, in the notation of `--bound`. */
export function guessClosedForm(samples: readonly Sample[]): string | undefined {
  if (samples.length < FEWEST_POINTS || samples.some(({ ratio }) => ratio === 'inf')) return undefined;
  if (samples.every(({ ratio }) => ratio === samples[0].ratio)) return samples[0].ratio;

  const targets = samples.map(({ ratio }) => approximate(parseRatio(ratio)));
  const linear = linearForms(samples);
  const byValues = new Map(linear.toReversed().map((form) => [keyOf(form.values), form]));
  const found: { text: string; size: number }[] = [];
  // Each shape leaves one linear form unknown. Its values follow from the ratios, and are looked up.
  const solve = (needed: readonly number[], size: number, text: (rest: string) => string): void => {
    const rest = byValues.get(keyOf(needed));
    if (rest !== undefined) found.push({ text: text(rest.text), size: size + rest.size });
  };
  solve(targets, 0, (rest) => rest);
  // A factor or a divisor that is negative would only give the same formula with both signs changed.
  for (const { text, size, values } of linear.filter((form) => form.values.every((value) => value >= 0))) {
    const grown = size + OPERATION_SIZE;
    const numerators = targets.map((target, index) => target * values[index]);
    solve(numerators, grown, (rest) => `${grouped(rest)}/${grouped(text)}`);
    const factors = targets.map((target, index) => target / values[index]);
    solve(factors, grown, (rest) => `${grouped(rest)}*${grouped(text)}`);
    for (const times of [1, 2]) {
      const term = `${times === 1 ? '' : `${times}*`}H(${text})`;
      const remainders = targets.map((target, index) => target - times * harmonic(values[index]));
      solve(remainders, grown + times - 1, (rest) => sum([term, rest]));
    }
  }

  const largest = Math.min(LARGEST_SIZE, SIZE_PER_POINT * samples.length);
  const simplestFirst = found.filter(({ size }) => size <= largest).sort((left, right) => left.size - right.size);
  return simplestFirst.find(({ text }) => samples.every((sample) => gives(text, sample)))?.text;
}

/** Simplest first. */
function linearForms(samples: readonly Sample[]): Formula[] {
  let forms = CONSTANTS.map((constant) => ({
    terms: [String(constant)],
    size: Math.abs(constant) / 2,
    values: samples.map(() => constant),
  }));
  for (const { name, column } of variablesOf(samples).toReversed()) {
    forms = forms.flatMap(({ terms, size, values }) =>
      COEFFICIENTS.map((times) => ({
        terms: times === 0 ? terms : [`${times}*${name}`.replace(/^(-?)1\*/, '$1'), ...terms],
        size: size + Math.abs(times),
        values: values.map((value, index) => value + times * column[index]),
      })),
    );
  }
  return forms
    .map(({ terms, ...rest }) => ({ text: sum(terms), ...rest }))
    .sort((left, right) => left.size - right.size);
}

/** The parameters that vary, less those that only follow an earlier one. */
function variablesOf(samples: readonly Sample[]): { name: string; column: number[] }[] {
  const columns = Object.keys(samples[0].params)
    .filter((name) => samples.every(({ params }) => typeof params[name] === 'number'))
    .map((name) => ({ name, column: samples.map(({ params }) => Number(params[name])) }))
    .filter(({ column }) => new Set(column).size > 1);
  const isFirst = (column: number[], index: number): boolean =>
    columns.findIndex((other) => other.column.join() === column.join()) === index;
  return columns.filter(({ column }, index) => isFirst(column, index)).slice(0, MOST_VARIABLES);
}

function sum(terms: readonly string[]): string {
  const present = terms.filter((term) => term !== '0');
  const positive = present.findIndex((term) => !term.startsWith('-'));
  return [...present.splice(Math.max(0, positive), 1), ...present].join(' + ').replaceAll('+ -', '- ') || '0';
}

function grouped(text: string): string {
  return /^\w+$/.test(text) ? text : `(${text})`;
}

function harmonic(terms: number): number {
  if (!Number.isInteger(terms) || terms < 0 || terms > LARGEST_HARMONIC) return Number.NaN;
  return Array.from({ length: terms }, (_, index) => 1 / (index + 1)).reduce((total, term) => total + term, 0);
}

function keyOf(values: readonly number[]): string {
  return values.map((value) => Math.round(value * 1e6)).join();
}

function gives(formula: string, { params, ratio }: Sample): boolean {
  try {
    const { low, high } = readBound(formula, params);
    return low.equals(ratio) && high.equals(ratio);
  } catch (thrown) {
    if (thrown instanceof InputError) return false;
    throw thrown;
  }
}

import Fraction from 'fraction.js';
import TinyQueue from 'tinyqueue';
import { ONE, ZERO } from './ratio.js';

/** Probabilities as whole numbers over their sum, which saves a gcd for each entry. */
interface Row {
  readonly weights: Map<number, bigint>;
  total: bigint;
}

/** How one state was taken out of the chain. */
interface Elimination {
  readonly state: number;
  /** The expected number of visits before the walk leaves it. */
  readonly visits: Fraction;
  /** Where it then goes. */
  readonly onward: Row;
  /** The states that led to it, and with what chance. */
  readonly entering: readonly (readonly [number, Fraction])[];
}

/** Told of each row operation: how many entries it has, and their size. It may throw to stop the work. */
export type Meter = (entries: number, size: bigint) => void;

/**
 * The equations of a finite Markov chain, which may be periodic or reducible, solved exactly. States
 * are eliminated, those with the fewest neighbours first, until one anchor is left in each closed class.
 */
export class ChainEquations {
  readonly #anchors: number[] = [];
  readonly #eliminations: Elimination[] = [];

  /** For each state, the probabilities by the index of the next. They sum to 1. */
  constructor(
    chain: readonly ReadonlyMap<number, Fraction>[],
    private readonly meter: Meter,
  ) {
    const rows = chain.map(rowOf);
    const sources = rows.map(() => new Set<number>());
    for (const [state, { weights }] of rows.entries()) {
      for (const next of weights.keys()) sources[next].add(state);
    }
    const ranked = (state: number): [number, number] => [sources[state].size * rows[state].weights.size, state];
    const queue = new TinyQueue([...rows.keys()].map(ranked), (left, right) => left[0] - right[0]);
    const done = new Set<number>();
    for (let first = queue.pop(); first !== undefined; first = queue.pop()) {
      const [rank, state] = first;
      if (done.has(state) || rank !== ranked(state)[0]) continue;
      done.add(state);
      if (rows[state].weights.get(state) === rows[state].total) this.#anchors.push(state);
      else for (const neighbour of this.#eliminate(state, rows, sources)) queue.push(ranked(neighbour));
    }
  }

  /** The long-run expected cost per step from each state, given the expected cost of leaving each. */
  rates(costs: readonly Fraction[]): Fraction[] {
    const [tripCosts, tripSteps] = [this.#gather(costs), this.#gather(costs.map(() => ONE))];
    const nothing = costs.map(() => ZERO);
    return this.#spread(nothing, (anchor) => tripCosts[anchor].div(tripSteps[anchor]));
  }

  /** Solves rate + bias = cost + the expected next bias. Each closed class leaves one constant free: its anchor's. */
  biases(costs: readonly Fraction[], rates: readonly Fraction[], atAnchor: (state: number) => Fraction): Fraction[] {
    return this.#spread(this.#gather(costs.map((cost, state) => cost.sub(rates[state]))), atAnchor);
  }

  /** Returns the states whose rank may have changed. */
  #eliminate(state: number, rows: readonly Row[], sources: readonly Set<number>[]): number[] {
    const onward = rows[state];
    const leaving = onward.total - (onward.weights.get(state) ?? 0n);
    const visits = new Fraction(onward.total, leaving);
    onward.total = leaving;
    onward.weights.delete(state);
    sources[state].delete(state);
    const entering = [...sources[state]].map((source) => {
      this.meter(rows[source].weights.size + onward.weights.size, rows[source].total);
      return [source, bypass(rows[source], state, onward)] as const;
    });
    for (const next of onward.weights.keys()) {
      sources[next].delete(state);
      for (const source of sources[state]) sources[next].add(source);
    }
    this.#eliminations.push({ state, visits, onward, entering });
    return [...sources[state], ...onward.weights.keys()];
  }

  /** The expected sum of `values` from each state until the walk meets an anchor or a state eliminated later. */
  #gather(values: readonly Fraction[]): Fraction[] {
    const sums = [...values];
    for (const { state, visits, entering } of this.#eliminations) {
      sums[state] = sums[state].mul(visits);
      for (const [source, chance] of entering) {
        this.meter(1, sums[state].d);
        sums[source] = sums[source].add(chance.mul(sums[state]));
      }
    }
    return sums;
  }

  #spread(sums: readonly Fraction[], atAnchor: (state: number) => Fraction): Fraction[] {
    const values = [...sums];
    for (const anchor of this.#anchors) values[anchor] = atAnchor(anchor);
    for (const { state, onward } of this.#eliminations.toReversed()) {
      const terms = [...onward.weights].map(([next, weight]) => ({ weight, value: values[next] }));
      const common = commonDenominator(terms.map(({ value }) => value));
      const sum = terms.reduce((total, { weight, value }) => total + weight * scaled(value, common), 0n);
      this.meter(terms.length, common);
      values[state] = values[state].add(new Fraction(sum, common * onward.total));
    }
    return values;
  }
}

function rowOf(chances: ReadonlyMap<number, Fraction>): Row {
  const total = commonDenominator([...chances.values()]);
  return { weights: new Map([...chances].map(([next, chance]) => [next, scaled(chance, total)])), total };
}

/** Sends what `row` gave to `state` onward, and returns that chance. */
function bypass(row: Row, state: number, onward: Row): Fraction {
  const { weights } = row;
  const entering = weights.get(state) ?? 0n;
  const chance = new Fraction(entering, row.total);
  weights.delete(state);
  for (const [next, weight] of weights) weights.set(next, weight * onward.total);
  for (const [next, weight] of onward.weights) weights.set(next, (weights.get(next) ?? 0n) + entering * weight);
  const divisor = [...weights.values()].reduce(gcd);
  for (const [next, weight] of weights) weights.set(next, weight / divisor);
  row.total = (row.total * onward.total) / divisor;
  return chance;
}

function commonDenominator(fractions: readonly Fraction[]): bigint {
  return fractions.reduce((common, { d }) => (common / gcd(common, d)) * d, 1n);
}

function scaled({ s, n, d }: Fraction, common: bigint): bigint {
  return s * n * (common / d);
}

function gcd(left: bigint, right: bigint): bigint {
  let [larger, smaller] = [left, right];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

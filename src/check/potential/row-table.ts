import Fraction from 'fraction.js';
import { demand } from '../../kernel/errors.js';
import type { LongInteger } from '../../kernel/evidence.js';
import type { Exact } from './exact.js';

/** Rows of a state, a configuration and a value, which can be found by the first two. */
export class RowTable {
  readonly size: number;
  /** By state: its rows, by ascending configuration. */
  readonly byState: readonly Int32Array[];

  constructor(
    private readonly numbers: readonly LongInteger[],
    states: number,
    configs: number,
  ) {
    this.size = numbers.length / 3;
    const counts = new Int32Array(states);
    for (let row = 0; row < this.size; row++) {
      const [state, config] = [this.state(row), this.config(row)];
      const isKnown = state >= 0 && state < states && config >= 0 && config < configs;
      demand(isKnown, 'a row of the potential names nothing that is listed');
      counts[state]++;
    }
    this.byState = Array.from(counts, (count) => new Int32Array(count));
    for (let row = 0; row < this.size; row++) this.byState[this.state(row)][--counts[this.state(row)]] = row;
    for (const rows of this.byState) rows.sort((left, right) => this.config(left) - this.config(right));
  }

  state(row: number): number {
    return this.numbers[3 * row] as number;
  }

  config(row: number): number {
    return this.numbers[3 * row + 1] as number;
  }

  value(row: number): Exact {
    const value = this.numbers[3 * row + 2];
    return typeof value === 'number' ? value : new Fraction(BigInt(value));
  }

  find(state: number, config: number): number | undefined {
    const rows = this.byState[state];
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.config(rows[middle]) < config) low = middle + 1;
      else high = middle;
    }
    return low < rows.length && this.config(rows[low]) === config ? rows[low] : undefined;
  }
}

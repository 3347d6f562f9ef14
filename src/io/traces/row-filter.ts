import { type Columns, plainName } from './columns.js';
import { quoted } from './limits.js';

const MOST_REMEMBERED = 100;

/** `--where`: a cell must be one of the values that its column is given with `=`, and none of those with `!=`. */
export class RowFilter {
  /** The first values for which rows were left out. */
  readonly refused = new Set<string>();

  constructor(private readonly tests: Columns['where']) {}

  keeps(cells: readonly string[]): boolean {
    for (const { column, value, isWanted } of this.tests) {
      if (isWanted ? this.#wants(column, cells[column]) : cells[column] !== value) continue;
      if (this.refused.size < MOST_REMEMBERED) this.refused.add(cells[column]);
      return false;
    }
    return true;
  }

  /** Of values such as `GET`, where `get` was asked for. */
  warnings(): string[] {
    const isNear = (cell: string): boolean =>
      this.tests.some(({ value, isWanted }) => isWanted && value !== cell && plainName(value) === plainName(cell));
    return [...this.refused]
      .filter(isNear)
      .map((cell) => `--where compares exact text, so it left out rows with ${quoted(cell)}`);
  }

  #wants(column: number, cell: string): boolean {
    return this.tests.some((test) => test.isWanted && test.column === column && test.value === cell);
  }
}

import type { Budget } from '../../kernel/budget.js';
import { demand, Rejection } from '../../kernel/errors.js';
import type { PotentialTable } from '../../kernel/evidence.js';
import { type Exact, exceeds, plus } from './exact.js';
import { RowTable } from './row-table.js';
import type { SideMoves } from './side-moves.js';

/**
 * The potential of every pair, times the certificate's denominator. A pair that is not listed takes the potential of a
 * listed one with the same state, plus the weighted cost of catching up with it.
 */
export class PotentialValues {
  readonly rows: RowTable;
  readonly #covers: RowTable;
  /** By state and configuration: the most that it may be, for pairs that were reached before all rows were known. */
  readonly #postponed = new Map<number, Map<number, Exact>>();

  constructor(
    { rows, covers = [], configs, states }: PotentialTable,
    private readonly moves: SideMoves,
    private readonly budget: Budget,
  ) {
    this.rows = new RowTable(rows, states.length + 1, configs.length);
    this.#covers = new RowTable(covers, states.length + 1, configs.length);
  }

  nameOf(state: number, config: number): string {
    return `state ${state} with configuration "${this.moves.keys[config]}"`;
  }

  /** The row of a pair that must be listed. */
  rowOf(state: number, config: number): number {
    const row = this.rows.find(state, config);
    if (row === undefined) throw new Rejection(`${this.nameOf(state, config)} has no potential`);
    return row;
  }

  /** The pair's potential may be at most `limit`. If no row shows that at once, `settle` has to. */
  requireAtMost(state: number, config: number, limit: Exact): void {
    const row = this.rows.find(state, config);
    if (row !== undefined) {
      if (!exceeds(this.rows.value(row), limit)) return;
      throw new Rejection(`the potential does not pay for a step into ${this.nameOf(state, config)}`);
    }
    const hint = this.#covers.find(state, config);
    const suggested = hint === undefined ? undefined : this.rows.find(state, Number(this.#covers.value(hint)));
    if (suggested !== undefined && this.#isCover(suggested, config, limit)) return;
    const limits = this.#postponed.get(state) ?? new Map<number, Exact>();
    this.#postponed.set(state, limits);
    const earlier = limits.get(config);
    if (earlier === undefined || exceeds(earlier, limit)) limits.set(config, limit);
  }

  /** Looks among all the state's rows for what was postponed. Call it after the last step into the state. */
  settle(state: number): void {
    const limits = this.#postponed.get(state);
    if (limits === undefined) return;
    const { rows } = this;
    const isAbove = (left: number, right: number): number => Number(exceeds(rows.value(left), rows.value(right)));
    const rising = rows.byState[state].toSorted((left, right) => isAbove(left, right) - isAbove(right, left));
    for (const [config, limit] of limits) {
      const isCovered = rising.some((row) => !exceeds(rows.value(row), limit) && this.#isCover(row, config, limit));
      demand(isCovered, `${this.nameOf(state, config)} is reached, but is not listed and no listed row covers it`);
    }
    this.#postponed.delete(state);
  }

  #isCover(row: number, config: number, limit: Exact): boolean {
    this.budget.tick();
    const { moves, rows } = this;
    if (!moves.isMet(rows.config(row))) return false;
    const catchUp = moves.side.catchUp(moves.configs[rows.config(row)], moves.configs[config]);
    return catchUp !== Infinity && !exceeds(plus(rows.value(row), moves.credit(catchUp)), limit);
  }
}

import type Fraction from 'fraction.js';
import type { Budget } from '../../../kernel/budget.js';
import { PolicyFault } from '../../../kernel/errors.js';
import { Machine } from '../../../kernel/machine.js';
import { ZERO } from '../../../kernel/ratio.js';
import type { OnlineSubject } from '../../../kernel/subject.js';
import type { Renaming } from '../../../kernel/symmetry.js';
import { nameFor, namesAfter } from '../arena/literal-walk.js';
import { PolicyTable, type Row } from '../arena/policy-table.js';
import { Meter } from '../meter.js';

/** One policy after some literal requests: its canonical state, and what it calls those requests. */
export class Follower {
  /** The cost of ending the sequence here. */
  readonly finish: Fraction;

  private constructor(
    private readonly table: PolicyTable,
    readonly row: Row,
    private readonly names: Renaming,
    /** Of the last request. */
    readonly cost: Fraction,
  ) {
    this.finish = table.finish(row);
  }

  static start(subject: OnlineSubject, budget: Budget): Follower {
    const table = new PolicyTable(new Machine(subject, { queued: true }), new Meter(budget));
    return new Follower(table, table.start.row, table.start.renaming, ZERO);
  }

  /** The literal requests that it has a name for. */
  known(): number[] {
    return [...this.names.keys()].filter((request) => this.names[request] !== undefined);
  }

  nameOf(request: number): number {
    return nameFor(request, this.names, this.table.machine.subject.model.symmetry);
  }

  /** `sequence` ends with `request`, and goes with any fault. */
  after(request: number, sequence: readonly number[]): Follower {
    const name = this.nameOf(request);
    try {
      const { row, cost, renaming } = this.table.step(this.row, this.table.choices(this.row, name)[0]);
      return new Follower(this.table, row, namesAfter(this.names, request, name, renaming), cost);
    } catch (thrown) {
      throw thrown instanceof PolicyFault ? thrown.shownBy(sequence) : thrown;
    }
  }
}

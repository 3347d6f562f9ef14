import type Fraction from 'fraction.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { Machine, MachineState, Transition } from '../../../kernel/machine.js';
import type { Picture } from '../../../kernel/picture.js';
import { approximate, ZERO } from '../../../kernel/ratio.js';
import type { Arrival } from '../../../kernel/referee.js';
import type { Renaming } from '../../../kernel/symmetry.js';
import type { Meter } from '../meter.js';

/** A canonical state of the policy, with what has been asked about it so far. */
export interface Row {
  readonly id: number;
  readonly state: MachineState;
  /** By request. */
  readonly choices: (readonly Choice[] | undefined)[];
  idle?: PolicyStep;
  finish?: Fraction;
  picture?: Picture;
}

/** One move that the adversary may make in a row. */
export interface Choice {
  readonly arrival: Arrival;
  step?: PolicyStep;
}

export interface PolicyStep {
  readonly row: Row;
  readonly cost: Fraction;
  /** `cost` as a float. */
  readonly paid: number;
  readonly renaming: Renaming;
}

/** A `Machine` that takes each step only once. */
export class PolicyTable {
  readonly start: PolicyStep;
  readonly #rows = new Map<string, Row>();

  constructor(
    readonly machine: Machine,
    private readonly meter: Meter,
    /** A state with a finer probability than one in this many is refused as too large. */
    private readonly finestOdds?: bigint,
  ) {
    this.start = this.#enter(machine.start());
  }

  /** One for each tag with which `request` may come. */
  choices(row: Row, request: number): readonly Choice[] {
    row.choices[request] ??= this.machine.tags(row.state, request).map((tag) => ({ arrival: { request, tag } }));
    return row.choices[request];
  }

  step(row: Row, choice: Choice): PolicyStep {
    if (choice.step === undefined) {
      this.meter.charge(stepEffort(row));
      choice.step = this.#enter(this.machine.step(row.state, choice.arrival));
    }
    return choice.step;
  }

  /** The step in which the policy stays as it is. */
  idle(row: Row): PolicyStep {
    row.idle ??= { row, cost: ZERO, paid: 0, renaming: this.machine.subject.model.symmetry.name(row.state.inUse) };
    return row.idle;
  }

  finish(row: Row): Fraction {
    row.finish ??= this.machine.finish(row.state);
    return row.finish;
  }

  picture(row: Row): Picture {
    row.picture ??= this.machine.picture(row.state);
    return row.picture;
  }

  #enter({ state, cost, renaming }: Transition): PolicyStep {
    let row = this.#rows.get(state.key);
    if (row === undefined) {
      if (this.finestOdds !== undefined && state.outcomes[0].probability.d > this.finestOdds) {
        throw new LimitReached('size', "the policy's distribution does not come back");
      }
      row = { id: this.#rows.size, state, choices: [] };
      this.#rows.set(state.key, row);
    }
    return { row, cost, paid: cost.d === 1n ? Number(cost.n) : approximate(cost), renaming };
  }
}

export function stepEffort({ state }: Row): number {
  return 10 + state.key.length / (state.outcomes.length === 1 ? 6 : 1);
}

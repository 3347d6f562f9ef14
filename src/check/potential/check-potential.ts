import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { demand } from '../../kernel/errors.js';
import type { PotentialTable } from '../../kernel/evidence.js';
import { requireOnline, type Subject } from '../../kernel/model.js';
import { weightsAt } from '../../kernel/objective.js';
import { type Statement, underOneSymmetry, usesNormalise } from '../../kernel/statement.js';
import { offlineSide, rivalSide } from './other-side.js';
import { PolicyStates } from './policy-states.js';
import { PotentialValues } from './potential-values.js';
import { SideMoves } from './side-moves.js';
import { type StepFromRows, Transitions } from './transitions.js';

/** The check is cut into so many slices, by the remainder of the state that a transition leads to. */
export const SLICES = 64;

/**
 * Lets the slices of a check be shared with other threads, which run this same checker on the same statement and table.
 * It may check any here, and returns those that have passed. The checker does all the others itself.
 */
export type ShareOut = (checkHere: (slice: number) => void) => Iterable<number>;

/** A state of the policy and a configuration of the other side, with a potential in the model's units. */
export interface Pair {
  readonly state: number;
  readonly config: unknown;
  readonly key: string;
  readonly value: Fraction;
}

export interface CheckedPotential {
  /** The potential at the start, in users' units: ALG ≤ ratio · OPT + additive on every sequence. */
  readonly additive: Fraction;
  readonly policy: PolicyStates;
  readonly rival?: PolicyStates;
  readonly size: number;
  /** The start first, and then by state. */
  pairs(): Generator<Pair>;
}

/**
 * Checks that a potential Φ bounds all that the policy can still pay beyond ratio times the other side:
 *   on each transition, ALG + Φ(after) ≤ ratio · OPT + Φ(before), and
 *   where the sequence can end, ALG ≤ ratio · OPT + Φ for the costs of ending it.
 * With gains, which are negative costs, the ratio multiplies ALG in place of OPT.
 * The table gives numbers only: every state, move and cost is made here from the policy and the rules.
 */
export function checkPotential(
  statement: Statement<Subject>,
  table: PotentialTable,
  budget: Budget,
  shareOut?: ShareOut,
): CheckedPotential {
  const check = new PotentialCheck(statement, table, budget);
  const passed = new Set(shareOut?.((slice) => check.checkSlice(slice)));
  for (let slice = 0; slice < SLICES; slice++) if (!passed.has(slice)) check.checkSlice(slice);
  return check;
}

/** It has shown nothing until every slice has passed. */
export class PotentialCheck implements CheckedPotential {
  readonly additive: Fraction;
  readonly policy: PolicyStates;
  readonly rival?: PolicyStates;
  readonly #moves: SideMoves;
  readonly #potential: PotentialValues;
  readonly #transitions: Transitions;
  /** How many of the table's units make one of the model's. */
  readonly #unit: Fraction;
  readonly #start: number;
  readonly #steps: Map<number, StepFromRows[]>;

  constructor(
    statement: Statement<Subject>,
    private readonly table: PotentialTable,
    budget: Budget,
  ) {
    const subject = requireOnline(statement.subject, 'have a potential');
    const versus = statement.versus && requireOnline(statement.versus, 'have a potential');
    demand(table.normalised === usesNormalise(statement), "it is wrong about the policy's use of normalise");
    const adaptive = table.adversary === 'adaptive';
    const ratio = new Fraction(table.ratio);
    demand(ratio.gte(0), 'the ratio is negative');
    demand(!adaptive || versus === undefined, 'a second policy is not an adaptive adversary');

    const [first, second] = versus ? underOneSymmetry(subject, versus) : [subject];
    const { offline, symmetry, objective, costScale } = first.model;
    this.policy = new PolicyStates(first, table.states, adaptive, budget);
    this.rival = second && new PolicyStates(second, table.versusStates ?? [], false, budget);
    const side = this.rival ? rivalSide(this.rival) : offlineSide(offline);
    const weights = weightsAt(objective, ratio);
    this.#unit = new Fraction(BigInt(table.denominator)).div(costScale);
    this.#moves = new SideMoves(side, symmetry, table.configs, weights.offline.mul(this.#unit));
    this.#potential = new PotentialValues(table, this.#moves, budget);
    const onlineWeight = weights.online.mul(this.#unit);
    this.#transitions = new Transitions(this.policy, this.#moves, this.#potential, onlineWeight, budget);
    this.#start = this.#potential.rowOf(0, this.#moves.renamed(side.start, this.policy.startRenaming));
    this.additive = this.#pairAt(this.#start).value.div(costScale);
    this.#steps = this.#stepsAfterLeadingRows();
  }

  get size(): number {
    return this.#potential.rows.size;
  }

  *pairs(): Generator<Pair> {
    yield this.#pairAt(this.#start);
    for (const rows of this.#potential.rows.byState) {
      for (const row of rows.toSorted()) if (row !== this.#start) yield this.#pairAt(row);
    }
  }

  checkSlice(slice: number): void {
    for (let target = slice; target < this.policy.states.length; target += SLICES) {
      this.#transitions.checkInto(target, this.#steps.get(target) ?? []);
      this.#potential.settle(target);
    }
  }

  #stepsAfterLeadingRows(): Map<number, StepFromRows[]> {
    const { rows } = this.#potential;
    const isChecked = this.#checkLeadingRows();
    for (let row = 0; row < rows.size; row++) {
      demand(this.#moves.isMet(rows.config(row)), 'the potential has rows that are never reached');
    }
    return this.#transitions.stepsFrom(
      rows.byState.map((ofState) => ofState.filter((row) => !isChecked[row])).entries(),
    );
  }

  /** A row can be checked only once some transition has made its configuration. Marks the rows that it has checked. */
  #checkLeadingRows(): Uint8Array {
    const { rows } = this.#potential;
    const { met } = this.#moves;
    const leading = Array.from({ length: Math.min(rows.size, this.table.leading ?? rows.size) }, (_, row) => row);
    const byConfig = groupedBy(leading, (row) => rows.config(row));
    const isChecked = new Uint8Array(rows.size);
    for (let done = 0; done < met.length && met.length < this.table.configs.length; ) {
      const known = met.slice(done).flatMap((config) => byConfig.get(config) ?? []);
      done = met.length;
      for (const row of known) isChecked[row] = 1;
      const steps = this.#transitions.stepsFrom(groupedBy(known, (row) => rows.state(row)));
      for (const [target, into] of steps) this.#transitions.checkInto(target, into);
    }
    return isChecked;
  }

  #pairAt(row: number): Pair {
    const { rows } = this.#potential;
    const config = rows.config(row);
    const value = new Fraction(rows.value(row)).div(this.#unit);
    return { state: rows.state(row), config: this.#moves.configs[config], key: this.#moves.keys[config], value };
  }
}

function groupedBy(rows: readonly number[], keyOf: (row: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    if (!groups.has(keyOf(row))) groups.set(keyOf(row), []);
    groups.get(keyOf(row))?.push(row);
  }
  return groups;
}

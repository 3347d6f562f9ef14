import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached, PolicyFault } from '../../kernel/errors.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import type { Access } from '../../kernel/potential-table.js';
import type { Arrival } from '../../kernel/referee.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import type { Renaming, Symmetry } from '../../kernel/symmetry.js';
import { type CanonicalStep, spellLasso } from '../witness/spelling.js';
import { type CommonDenominator, type Cost, distributionsDiverge } from './common-denominator.js';

const LONGEST_ODDS = 2n ** 28n;
const MOST_OUTCOMES = 1000;
const MOST_SPREAD = 3;
/** A randomized policy leaves the rest of the time for a bracket. */
const SHARE_FOR_DISTRIBUTIONS = 0.6;
const RANDOMIZED_STEPS_WITHOUT_TIME_LIMIT = 500_000;

/** The policy has been stepped as often as was allowed. */
export class OutOfPatience extends LimitReached {}

export interface PolicyStep {
  readonly arrival: Arrival;
  readonly target: number;
  readonly cost: Cost;
  /** An index of `renamings`. */
  readonly renaming: number;
}

interface Row {
  readonly state: MachineState;
  /** The step by which it was first reached. */
  readonly origin?: { readonly parent: number; readonly step: CanonicalStep & { readonly arrival: Arrival } };
  /** An index of `namings`. */
  readonly naming: number;
  /** By request. */
  readonly steps: (readonly PolicyStep[] | undefined)[];
  /** Null where the sequence cannot end. */
  finishing?: Cost | null;
}

/** What the states that mention the same requests share. */
export interface Naming {
  readonly inUse: readonly number[];
  /** The index of the renaming that keeps those names. */
  readonly keep: number;
}

/** A policy's canonical states as numbers from 0, its start first. Each step is simulated once, when first asked for. */
export class PolicyTable {
  readonly machine: Machine;
  readonly startRenaming: Renaming;
  readonly renamings = new Interner<Renaming>();
  readonly namings = new Interner<Naming>();
  readonly #rows = new Interner<Row>();
  readonly #symmetry: Symmetry;
  readonly #randomizedBudget: Budget;
  #stepsTaken = 0;

  constructor(
    subject: OnlineSubject,
    private readonly denominator: CommonDenominator,
    private readonly budget: Budget,
    private readonly patience = Infinity,
  ) {
    this.machine = new Machine(subject);
    this.#symmetry = subject.model.symmetry;
    this.#randomizedBudget = budget.part(budget.secondsLeft * SHARE_FOR_DISTRIBUTIONS);
    const { state, renaming } = this.machine.start();
    this.startRenaming = renaming;
    this.#intern(state);
  }

  get size(): number {
    return this.#rows.items.length;
  }

  naming(state: number): number {
    return this.#rows.items[state].naming;
  }

  /** One step for each tag with which the request may come. The state need not mention the request. */
  steps(state: number, request: number): readonly PolicyStep[] {
    const { steps } = this.#rows.items[state];
    steps[request] ??= this.#stepsFor(state, request);
    return steps[request];
  }

  owed(state: number): readonly number[] {
    return this.machine.owed(this.#rows.items[state].state);
  }

  /** The cost of ending the sequence here, or null if requests are still owed. */
  finishing(state: number): Cost | null {
    const row = this.#rows.items[state];
    if (row.finishing !== undefined) return row.finishing;
    const finish = (): Cost => this.denominator.admit(this.machine.finish(row.state));
    row.finishing = this.owed(state).length > 0 ? null : this.#withEvidence(state, [], finish);
    return row.finishing;
  }

  accessPaths(): Access[] {
    const origins = this.#rows.items.flatMap(({ origin }) => origin ?? []);
    return origins.map(({ parent, step: { arrival } }) => [parent, arrival.request, arrival.tag, 0]);
  }

  #stepsFor(state: number, request: number): PolicyStep[] {
    const current = this.#rows.items[state].state;
    const standIn = current.inUse.includes(request) ? request : this.#symmetry.standIn(request, current.inUse);
    if (standIn === request)
      return this.machine.tags(current, request).map((tag) => this.#simulate(state, { request, tag }));

    return this.steps(state, standIn).map(({ arrival: { tag }, target, cost, renaming }) => {
      const swapped = [...this.renamings.items[renaming]];
      [swapped[request], swapped[standIn]] = [swapped[standIn], undefined];
      return { arrival: { request, tag }, target, cost, renaming: this.#renamingNumber(swapped) };
    });
  }

  #simulate(parent: number, arrival: Arrival): PolicyStep {
    const from = this.#rows.items[parent].state;
    this.#spend(from.outcomes.length);
    const next = this.#withEvidence(parent, [{ arrival, renaming: [] }], () => this.machine.step(from, arrival));
    if (this.#diverges(next.state)) throw distributionsDiverge();
    const renaming = this.#renamingNumber(next.renaming);
    const target = this.#intern(next.state, { parent, step: { arrival, renaming: this.renamings.items[renaming] } });
    return { arrival, target, cost: this.denominator.admit(next.cost), renaming };
  }

  #spend(steps: number): void {
    this.#stepsTaken += steps;
    if (this.#stepsTaken > this.patience) throw new OutOfPatience('size', 'the policy has more states');
    const { randomized } = this.machine;
    (randomized ? this.#randomizedBudget : this.budget).check();
    const isLong = randomized && this.#stepsTaken > RANDOMIZED_STEPS_WITHOUT_TIME_LIMIT;
    if (isLong && this.budget.secondsLeft === Infinity) throw distributionsDiverge();
  }

  /** Distributions that never repeat lengthen their fractions, or spread over ever more requests. */
  #diverges({ outcomes, inUse }: MachineState): boolean {
    if (outcomes.length === 1) return false;
    if (outcomes.length > MOST_OUTCOMES || outcomes.some(({ probability }) => probability.d > LONGEST_ODDS))
      return true;
    if (Number.isFinite(this.#symmetry.size)) return false;
    return inUse.length > MOST_SPREAD * (this.machine.isolate(outcomes[0]).state.inUse.length + 1);
  }

  #intern(state: MachineState, origin?: Row['origin']): number {
    const { inUse } = state;
    const naming = this.namings.intern(inUse.join(), { inUse, keep: this.#renamingNumber(this.#symmetry.name(inUse)) });
    return this.#rows.intern(state.key, { state, origin, naming, steps: [] });
  }

  #renamingNumber(renaming: Renaming): number {
    return this.renamings.intern(renaming.join(), renaming);
  }

  /** Gives a fault of the policy the requests that lead to it. */
  #withEvidence<Result>(state: number, onward: readonly CanonicalStep[], act: () => Result): Result {
    try {
      return act();
    } catch (thrown) {
      if (!(thrown instanceof PolicyFault)) throw thrown;
      const path: CanonicalStep[] = [];
      for (let { origin } = this.#rows.items[state]; origin; { origin } = this.#rows.items[origin.parent]) {
        path.push(origin.step);
      }
      // The promised requests include the one at fault, and are the lookahead that the policy saw.
      const owed = this.owed(state);
      const prefix = [...path.reverse(), ...(owed.length > 0 ? [] : onward)];
      throw thrown.shownBy(spellLasso(this.#symmetry, { start: this.startRenaming, prefix, cycle: [], owed }).prefix);
    }
  }
}

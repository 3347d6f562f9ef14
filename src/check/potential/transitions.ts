import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { Rejection } from '../../kernel/errors.js';
import { type Arrival, isRequest } from '../../kernel/referee.js';
import { mayEnd, responses } from '../../kernel/rules.js';
import { type Exact, exactOf, exceeds, plus } from './exact.js';
import { LeastValues } from './least-values.js';
import type { ListedStep, PolicyStates } from './policy-states.js';
import type { PotentialValues } from './potential-values.js';
import { END_OF_MOVES, type SideMoves } from './side-moves.js';

/** One step of the policy, from some rows that have the same state. */
export interface StepFromRows {
  readonly state: number;
  readonly rows: Iterable<number>;
  readonly arrival: Arrival;
  readonly step: ListedStep;
}

/** Checks the inequalities of the rows. `weight` is what a unit of the policy's cost counts in the potential's units. */
export class Transitions {
  /** In one state: the most that the potential may be, in the middle of the other side's answer and at its end. */
  readonly #underWay = new LeastValues();
  readonly #answered = new LeastValues();

  constructor(
    private readonly policy: PolicyStates,
    private readonly moves: SideMoves,
    private readonly potential: PotentialValues,
    private readonly weight: Fraction,
    private readonly budget: Budget,
  ) {}

  /** Checks that the sequence may end at these rows, and lists their steps by the state that each leads to. */
  stepsFrom(rowsByState: Iterable<[state: number, rows: Iterable<number>]>): Map<number, StepFromRows[]> {
    const byTarget = new Map<number, StepFromRows[]>();
    for (const [state, rows] of rowsByState) {
      this.#checkEndings(state, rows);
      for (const arrival of this.#arrivalsAt(state, rows)) {
        this.budget.tick();
        const step = this.policy.step(state, arrival);
        const [{ state: target }] = step.branches;
        if (!byTarget.has(target)) byTarget.set(target, []);
        byTarget.get(target)?.push({ state, rows, arrival, step });
      }
    }
    return byTarget;
  }

  /** Follows these steps into one state, with every answer of the other side. */
  checkInto(target: number, steps: readonly StepFromRows[]): void {
    for (const each of steps) {
      if (each.step.branches.length === 1) this.#arrive(each);
      else this.#checkGamble(each);
    }
    this.#continueAnswers(target);
    for (const config of this.#answered.configs)
      this.potential.requireAtMost(target, config, this.#answered.get(config));
    this.#underWay.clear();
    this.#answered.clear();
  }

  #checkEndings(state: number, rows: Iterable<number>): void {
    const { moves, potential } = this;
    let ending: Exact | undefined;
    for (const row of rows) {
      this.budget.tick();
      const config = potential.rows.config(row);
      if (!mayEnd(moves.side, moves.configs[config])) continue;
      ending ??= this.#endingOf(state);
      if (ending === undefined) return;
      if (exceeds(ending, plus(potential.rows.value(row), moves.credit(moves.side.finish(moves.configs[config]))))) {
        throw new Rejection(`the potential does not pay for ending the sequence in ${potential.nameOf(state, config)}`);
      }
    }
  }

  #endingOf(state: number): Exact | undefined {
    const cost = this.policy.finish(state);
    return cost && exactOf(cost.mul(this.weight));
  }

  /** All that are to be tried at any of the rows. */
  #arrivalsAt(state: number, rows: Iterable<number>): Arrival[] {
    const { machine, states } = this.policy;
    const requestsAt = this.moves.requests(states[state].inUse);
    const requests = new Set<number>();
    for (const row of rows) for (const request of requestsAt(this.potential.rows.config(row))) requests.add(request);
    return [...requests].flatMap((request) => machine.tags(states[state], request).map((tag) => ({ request, tag })));
  }

  #arrive({ state, rows, arrival, step }: StepFromRows): void {
    const listed = this.potential.rows;
    const movesFrom = this.moves.arrivals(this.policy.states[state].inUse, arrival, step.branches[0].renaming);
    const limits = isRequest(arrival.tag) ? this.#underWay : this.#answered;
    const lessPaid = exactOf(step.cost.mul(this.weight).neg());
    for (const row of rows) {
      this.budget.tick();
      this.#follow(movesFrom(listed.config(row)), plus(listed.value(row), lessPaid), limits);
    }
  }

  /** Notes the limit after each move of a list. */
  #follow(begin: number, limit: Exact, limits: LeastValues): void {
    const { targets, credits } = this.moves;
    for (let move = begin; targets[move] !== END_OF_MOVES; move++)
      limits.note(targets[move], plus(limit, credits[move]));
  }

  /** An answer may end at any ready configuration, and may go on by any move. */
  #continueAnswers(state: number): void {
    const movesFrom = this.moves.onward(this.policy.keeping(state));
    for (let from = this.#underWay.nextChanged(); from !== undefined; from = this.#underWay.nextChanged()) {
      this.budget.tick();
      const limit = this.#underWay.get(from);
      if (this.moves.isReady(from)) this.#answered.note(from, limit);
      this.#follow(movesFrom(from), limit, this.#underWay);
    }
  }

  /** The adaptive adversary answers in full before it sees how the coin fell. */
  #checkGamble({ state, rows, arrival: { request, tag }, step }: StepFromRows): void {
    const { moves, potential } = this;
    const { offline } = this.policy.machine.subject.model;
    const requestsAt = moves.requests(this.policy.states[state].inUse);
    for (const row of rows) {
      this.budget.tick();
      const from = potential.rows.config(row);
      if (!requestsAt(from).includes(request)) continue;
      const config = moves.configs[from];
      for (const answer of isRequest(tag) ? responses(offline, config, request) : [{ config, cost: 0 }]) {
        const amortised = step.branches.reduce((sum, { state: next, renaming, probability }) => {
          const after = potential.rowOf(next, moves.renamed(answer.config, renaming));
          return sum.add(probability.mul(new Fraction(potential.rows.value(after))));
        }, step.cost.mul(this.weight));
        if (exceeds(amortised, plus(potential.rows.value(row), moves.credit(answer.cost)))) {
          throw new Rejection(`the potential does not pay for request ${request} in ${potential.nameOf(state, from)}`);
        }
      }
    }
  }
}

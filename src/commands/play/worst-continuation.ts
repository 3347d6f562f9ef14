import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import { approximate, compareRatios, type Ratio, ratioOf, ZERO } from '../../kernel/ratio.js';
import { PLAIN } from '../../kernel/referee.js';
import type { OnlineSubject } from '../../kernel/subject.js';

const LEAST_DEPTH = 24;
const MOST_DEPTH = 200;
const STEPS_PER_PASS = 4000;
const PASSES = 3;

/** The policy and the optimum after some requests. */
interface Position {
  readonly state: MachineState;
  readonly table: unknown;
  readonly online: Fraction;
  readonly offline: number;
  /** The requests that lead here from where the user stands. */
  readonly plan: readonly number[];
}

export interface Continuation {
  readonly plan: readonly number[];
  /** Of the whole sequence, the past included. */
  readonly ratio: Ratio;
}

/**
 * The worst way to go on that a beam search finds. Each pass maximises ALG − c · OPT, where c is the best ratio of
 * the pass before (Dinkelbach's method). The first, with c = 0, is the cruel adversary.
 */
export function worstContinuation(subject: OnlineSubject, past: readonly number[], budget: Budget): Continuation {
  return new Search(subject, budget).from(past);
}

class Search {
  readonly #machine: Machine;
  readonly #depth: number;
  #best?: Continuation;

  constructor(
    private readonly subject: OnlineSubject,
    private readonly budget: Budget,
  ) {
    this.#machine = new Machine(subject, { literal: true, queued: true });
    // Long enough to fill the policy's resources and then go round them twice.
    this.#depth = Math.min(MOST_DEPTH, Math.max(LEAST_DEPTH, 4 * subject.model.capacity.online));
  }

  from(past: readonly number[]): Continuation {
    const { state } = this.#machine.start();
    const start: Position = { state, table: this.subject.model.workFunction.start, online: ZERO, offline: 0, plan: [] };
    const here = past.reduce((position, request) => ({ ...this.#after(position, request), plan: [] }), start);
    try {
      this.#pass(here, 0);
      this.#pass(here, 1);
      for (let pass = 2; pass <= PASSES && this.#best?.ratio !== 'inf'; pass++) {
        this.#pass(here, approximate(this.#best?.ratio ?? ZERO));
      }
    } catch (thrown) {
      if (!(thrown instanceof LimitReached) || this.#best === undefined) throw thrown;
    }
    return this.#best as Continuation;
  }

  #pass(here: Position, price: number): void {
    const { symmetry, workFunction } = this.subject.model;
    const gain = ({ online, offline }: Position): number => approximate(online) - price * offline;
    let beam = [here];
    for (let depth = 1; depth <= this.#depth; depth++) {
      const reached = beam.flatMap((position) => {
        const inUse = [...position.state.inUse, ...workFunction.mentions(position.table)];
        return symmetry.candidates(inUse).map((request) => this.#after(position, request));
      });
      reached.sort((left, right) => gain(right) - gain(left) || right.online.compare(left.online));
      const distinct = new Map<string, Position>();
      for (const position of reached) {
        const key = `${position.state.key} ${workFunction.key(position.table)}`;
        if (!distinct.has(key)) distinct.set(key, position);
      }
      const width = price === 0 ? 1 : Math.ceil((STEPS_PER_PASS / this.#depth) * (beam.length / reached.length));
      beam = [...distinct.values()].slice(0, width);
      // A short plan could look best only because it waters the past down least.
      if (depth >= this.#depth / 2) this.#consider(beam[0]);
    }
  }

  #consider({ state, table, online, offline, plan }: Position): void {
    const optimum = new Fraction(offline + this.subject.model.workFunction.finish(table));
    const ratio = ratioOf(online.add(this.#machine.finish(state)), optimum);
    if (this.#best === undefined || compareRatios(ratio, this.#best.ratio) > 0) this.#best = { plan, ratio };
  }

  #after({ state, table, online, offline, plan }: Position, request: number): Position {
    this.budget.check();
    const step = this.#machine.step(state, { request, tag: PLAIN });
    const move = this.subject.model.workFunction.advance(table, request);
    return {
      state: step.state,
      table: move.config,
      online: online.add(step.cost),
      offline: offline + move.cost,
      plan: [...plan, request],
    };
  }
}

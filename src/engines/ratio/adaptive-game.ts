import type Fraction from 'fraction.js';
import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import type { Access } from '../../kernel/potential-table.js';
import type { Model } from '../../kernel/problem.js';
import { formatRatio, leastCommonMultiple } from '../../kernel/ratio.js';
import { type Arrival, isRequest } from '../../kernel/referee.js';
import { responses } from '../../kernel/responses.js';
import type { Move } from '../../kernel/rules.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import type { Renaming } from '../../kernel/symmetry.js';
import { type CanonicalStep, spellLasso } from '../witness/spelling.js';
import type { Potential } from './upper-bound.js';

const MOST_BRANCHES = 5_000_000;

/** A request with the offline answer to it. Chances and the online cost are whole numbers of 1/`odds`. */
export interface Choice {
  readonly arrival: Arrival;
  readonly odds: number;
  readonly online: number;
  readonly offline: number;
  readonly targets: readonly number[];
  readonly chances: readonly number[];
}

export interface Position {
  readonly state: number;
  readonly config: unknown;
  /** The step by which it was first reached. */
  readonly origin?: { readonly parent: Position; readonly step: CanonicalStep };
  readonly choices: Choice[];
  /** Absent where the sequence cannot end. */
  finishing?: { readonly online: Fraction; readonly offline: number };
}

interface Gamble extends Pick<Choice, 'arrival' | 'odds' | 'online' | 'chances'> {
  readonly outcomes: readonly { readonly state: number; readonly renaming: Renaming }[];
}

/**
 * A randomized policy against the adaptive online adversary, who answers each request and then sees
 * how the coin fell. It can do all that an oblivious one can, so its ratio is an upper bound.
 */
export class AdaptiveGame {
  readonly model: Model;
  readonly #accessPaths: Access[] = [];
  readonly #startRenaming: Renaming;
  readonly #machine: Machine;
  readonly #states = new Interner<MachineState>();
  readonly #positions = new Interner<Position>();
  readonly #gambles = new Map<string, Gamble>();
  #branches = 0;

  constructor(
    subject: OnlineSubject,
    private readonly budget: Budget,
  ) {
    this.model = subject.model;
    this.#machine = new Machine(subject);
    const { state, renaming } = this.#machine.start();
    const { offline, symmetry } = this.model;
    this.#startRenaming = symmetry.extend(renaming, offline.mentions(offline.start));
    this.#position(this.#states.intern(state.key, state), offline.rename(offline.start, this.#startRenaming));
  }

  /** The start comes first. */
  get positions(): readonly Position[] {
    return this.#positions.items;
  }

  /** Yields each position, nearest first, once its choices are known. Call it once. */
  *explore(): Generator<Position> {
    for (const position of this.positions) {
      this.budget.check();
      this.#expand(position);
      if (this.#branches > MOST_BRANCHES) throw new LimitReached('size', 'there are too many transitions to list');
      yield position;
    }
  }

  exploreAll(): this {
    Array.from(this.explore());
    return this;
  }

  /** A fresh copy of the policy's own state. */
  ownState({ state }: Position): unknown {
    return this.#machine.ownState(this.#states.items[state].outcomes[0]);
  }

  /** Literal requests that lead to a position and then make one of its choices. */
  sequenceTo(position: Position, { arrival }: Choice): Lasso {
    const prefix: CanonicalStep[] = [{ arrival, renaming: this.model.symmetry.name([]) }];
    for (let { origin } = position; origin; { origin } = origin.parent) prefix.unshift(origin.step);
    return spellLasso(this.model.symmetry, { start: this.#startRenaming, prefix, cycle: [], owed: [] });
  }

  /** `values` holds each position's potential in users' units, times `denominator`. */
  potential(ratio: Fraction, values: readonly number[], denominator: number): Potential {
    const configs = new Interner<string>();
    const rows = this.positions.flatMap(({ state, config }, index) => {
      const key = this.model.offline.key(config);
      return [state, configs.intern(key, key), values[index]];
    });
    const adversary = this.#machine.randomized ? 'adaptive' : 'oblivious';
    return {
      ratio: formatRatio(ratio),
      adversary,
      states: this.#accessPaths,
      configs: configs.items,
      denominator,
      rows,
    };
  }

  #expand(position: Position): void {
    const { offline, symmetry } = this.model;
    const { config } = position;
    const state = this.#states.items[position.state];
    if (this.#machine.owed(state).length === 0) {
      position.finishing = { online: this.#machine.finish(state), offline: offline.finish(config) };
    }
    for (const request of symmetry.candidates([...state.inUse, ...offline.mentions(config)])) {
      for (const tag of this.#machine.tags(state, request)) {
        const gamble = this.#gamble(position.state, { request, tag });
        const answers = isRequest(tag) ? responses(offline, config, request) : [{ config, cost: 0 }];
        position.choices.push(...answers.map((answer) => this.#choice(position, gamble, answer)));
      }
    }
  }

  #choice(parent: Position, { arrival, odds, online, chances, outcomes }: Gamble, answer: Move<unknown>): Choice {
    const { offline, symmetry } = this.model;
    const targets = outcomes.map((outcome) => {
      const renaming = symmetry.extend(outcome.renaming, offline.mentions(answer.config));
      const origin = { parent, step: { arrival, renaming } };
      return this.#position(outcome.state, offline.rename(answer.config, renaming), origin);
    });
    this.#branches += targets.length;
    return { arrival, odds, online, offline: answer.cost, targets, chances };
  }

  #gamble(from: number, arrival: Arrival): Gamble {
    const key = `${from} ${arrival.request} ${arrival.tag}`;
    const known = this.#gambles.get(key);
    if (known !== undefined) return known;

    const { cost, branches } = this.#machine.split(this.#states.items[from], arrival);
    const outcomes = branches.map(({ state, renaming }, outcome) => {
      const number = this.#states.intern(state.key, state);
      if (number > this.#accessPaths.length) this.#accessPaths.push([from, arrival.request, arrival.tag, outcome]);
      return { state: number, renaming };
    });
    const odds = branches.map(({ probability }) => Number(probability.d)).reduce(leastCommonMultiple, Number(cost.d));
    const chances = branches.map(({ probability }) => Number(probability.mul(odds).n));
    const gamble = { arrival, odds, online: Number(cost.mul(odds).n), chances, outcomes };
    this.#gambles.set(key, gamble);
    return gamble;
  }

  #position(state: number, config: unknown, origin?: Position['origin']): number {
    const key = `${state} ${this.model.offline.key(config)}`;
    return this.#positions.intern(key, { state, config, origin, choices: [] });
  }
}

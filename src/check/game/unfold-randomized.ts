import type { Budget } from '../../kernel/budget.js';
import { demand, Rejection } from '../../kernel/errors.js';
import type { LongInteger, RandomizedDefence } from '../../kernel/evidence.js';
import { remembered } from '../../kernel/remembered.js';
import { type Move, type Rules, responses } from '../../kernel/rules.js';
import type { Symmetry } from '../../kernel/symmetry.js';
import { memoisedRules } from '../memo.js';
import { madeConfigs } from './made-configs.js';
import { isNamed, namingAt, namingOf, type OrderNaming, type StrategyTurn } from './unfold.js';

/** The chance, times the policy's `total`, of going from one place in `holds` to one in the next state's. */
export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly weight: bigint;
  readonly cost: number;
}

export interface RandomizedTurn extends Omit<StrategyTurn, 'reply'> {
  readonly flows: readonly Flow[];
}

/**
 * Plays a saved randomized policy out under the player's rules. No configuration or cost comes from the file. The state
 * depends on the requests alone, and the player is in each configuration that the state `holds` with its stated chance.
 */
export class UnfoldedRandomized {
  readonly rules: Rules;
  readonly start: OrderNaming;
  /** The weight of certainty. */
  readonly total: bigint;
  /** In the terms of `rules`. */
  readonly configs: unknown[];
  /** By state: the names that it has given out. */
  readonly inUse: (readonly number[])[] = [];
  readonly #namings: readonly OrderNaming[];
  readonly #replies = new Map<string, readonly Move<unknown>[]>();

  constructor(
    readonly saved: RandomizedDefence,
    rules: Rules,
    private readonly symmetry: Symmetry,
    private readonly budget: Pick<Budget, 'tick'>,
  ) {
    this.rules = memoisedRules(rules);
    this.#namings = saved.orders.map((order) => namingOf(order, symmetry));
    this.start = namingAt(this.#namings, saved.start);
    this.configs = madeConfigs(
      saved.configs,
      this.rules,
      { symmetry, namings: this.#namings, start: this.start },
      budget,
    );

    const [[first, total], ...others] = saved.states[0].holds;
    demand(first === 0 && others.length === 0, 'state 0 must hold the start and nothing else');
    this.total = BigInt(total);
    this.#enter(0, this.start);
    for (const [state, { moves }] of saved.states.entries()) {
      budget.tick();
      if (this.inUse[state] === undefined) throw new Rejection(`no earlier state leads to state ${state}`);
      for (const [, order, next] of moves) this.#enter(next, namingAt(this.#namings, order));
    }
  }

  /** Throws a `Rejection` unless each move's flows are legal and turn this state's distribution into the next one's. */
  turns(state: number): RandomizedTurn[] {
    const { holds, moves } = this.saved.states[state];
    return moves.map(([request, order, next, rows]) => {
      const flaw = (complaint: string): Rejection =>
        new Rejection(`the flows of state ${state} for request ${request} ${complaint}`);
      if (request >= this.symmetry.size) throw new Rejection(`state ${state} has no request ${request}`);
      const targets = this.saved.states[next].holds;
      const [unsent, unmet] = [weightsOf(holds), weightsOf(targets)];
      const flows: Flow[] = [];
      for (let at = 0; at < rows.length; at += 3) {
        this.budget.tick();
        const [from, to, weight] = [Number(rows[at]), Number(rows[at + 1]), BigInt(rows[at + 2])];
        if (holds[from] === undefined || targets[to] === undefined) throw flaw('name a place that does not exist');
        if (weight <= 0n) throw flaw('have a weight that is not positive');
        const cost = this.#cost(holds[from][0], request, order, targets[to][0]);
        if (cost === Infinity) throw flaw('make a move that the rules do not allow');
        unsent[from] -= weight;
        unmet[to] -= weight;
        flows.push({ from, to, weight, cost });
      }
      if ([...unsent, ...unmet].some((weight) => weight !== 0n)) throw flaw('do not add up to the two distributions');
      return { request, naming: this.#namings[order], next, flows };
    });
  }

  /**
   * The cheapest reply, plus catching up if that ends elsewhere. A player that stays where its reply ended can follow
   * all that the target does for no more. What the order forgets gets names that are not in use.
   */
  #cost(from: number, request: number, order: number, to: number): number {
    const { rules } = this;
    const { renaming } = this.#namings[order];
    const replies = remembered(this.#replies, `${from} ${request} ${order}`, () =>
      responses(rules, this.configs[from], request).map(({ config, cost }) => {
        const names = isNamed(rules, config, renaming)
          ? renaming
          : this.symmetry.extend(renaming, rules.mentions(config));
        return { config: rules.rename(config, names), cost };
      }),
    );
    const target = this.configs[to];
    const extra = (config: unknown): number =>
      rules.key(config) === rules.key(target) ? 0 : rules.catchUp(config, target);
    return replies.reduce((least, { config, cost }) => Math.min(least, cost + extra(config)), Infinity);
  }

  /** A configuration that mentioned a name which is not in use would tell apart requests that one stand-in covers. */
  #enter(state: number, { renaming, inUse }: OrderNaming): void {
    if (state >= this.saved.states.length) throw new Rejection(`there is no state ${state}`);
    const known = this.inUse[state];
    if (known !== undefined) {
      if (known === inUse || known.join() === inUse.join()) return;
      throw new Rejection(`two moves to state ${state} disagree on the names in use`);
    }
    for (const [config] of this.saved.states[state].holds) {
      demand(config < this.configs.length, `there is no configuration ${config}`);
      const isInUse = this.rules.mentions(this.configs[config]).every((name) => renaming.includes(name));
      demand(isInUse, `state ${state} holds a request that has no name there`);
    }
    this.inUse[state] = inUse;
  }
}

function weightsOf(holds: readonly (readonly [number, LongInteger])[]): bigint[] {
  return holds.map(([, weight]) => BigInt(weight));
}

import type { Budget } from '../../kernel/budget.js';
import { Rejection } from '../../kernel/errors.js';
import type { Strategy, StrategyMove } from '../../kernel/evidence.js';
import { remembered } from '../../kernel/remembered.js';
import { advanceAll, type Configs, type Move, type Rules } from '../../kernel/rules.js';
import { type Renaming, renamed, type Symmetry } from '../../kernel/symmetry.js';

/** One of a strategy's orders, with what follows from it. */
export interface OrderNaming {
  readonly order: readonly number[];
  readonly renaming: Renaming;
  /** The new names, ascending. */
  readonly inUse: readonly number[];
}

/** A move of the file, once the rules have confirmed it. */
export interface StrategyTurn {
  readonly request: number;
  /** In the names before the move. */
  readonly reply: Move<unknown>;
  readonly naming: OrderNaming;
  readonly next: number;
}

/** One of the player's configurations. */
interface KeyedConfig {
  readonly config: unknown;
  readonly key: string;
}

export interface StrategyPosition extends KeyedConfig {
  readonly inUse: readonly number[];
  readonly turns: StrategyTurn[];
}

/** Plays a saved strategy out from the start under the player's rules. No configuration or cost comes from the file. */
export class UnfoldedStrategy {
  readonly start: OrderNaming;
  /** By state. */
  readonly positions: StrategyPosition[] = [];
  /** By order. */
  readonly namings: readonly OrderNaming[];
  readonly #replies = new Map<string, Map<string, Move<unknown>>[]>();
  /** By naming, and then by the key of a configuration: what it is renamed to. */
  readonly #renamed = new Map<OrderNaming, Map<string, KeyedConfig>>();

  constructor(
    readonly saved: Strategy,
    readonly rules: Rules,
    readonly symmetry: Symmetry,
    budget: Pick<Budget, 'tick'>,
  ) {
    this.namings = saved.orders.map((order) => namingOf(order, symmetry));
    this.start = namingAt(this.namings, saved.start);
    this.#enter(0, rules.start, rules.key(rules.start), this.start);
    for (const [state, { moves }] of saved.states.entries()) {
      budget.tick();
      if (this.positions[state] === undefined) throw new Rejection(`no earlier state leads to state ${state}`);
      for (const move of moves) this.positions[state].turns.push(this.#play(state, move));
    }
  }

  /** Every legal reply, by key. */
  replies({ config, key }: StrategyPosition, request: number): ReadonlyMap<string, Move<unknown>> {
    let byRequest = this.#replies.get(key);
    if (byRequest === undefined) {
      byRequest = [];
      this.#replies.set(key, byRequest);
    }
    byRequest[request] ??= advanceAll(this.rules, [{ config, cost: 0 }], request);
    return byRequest[request];
  }

  #play(state: number, [request, replyKey, order, next]: StrategyMove): StrategyTurn {
    if (request >= this.symmetry.size) throw new Rejection(`state ${state} has no request ${request}`);
    if (next >= this.saved.states.length) throw new Rejection(`state ${state} leads to no state`);
    const reply = this.replies(this.positions[state], request).get(replyKey);
    if (reply === undefined) {
      throw new Rejection(`in state ${state}, "${replyKey}" is not a legal reply to request ${request}`);
    }
    const naming = namingAt(this.namings, order);
    this.#enter(next, reply.config, replyKey, naming);
    return { request, reply, naming, next };
  }

  #enter(state: number, reached: unknown, reachedKey: string, naming: OrderNaming): void {
    const { renaming, inUse } = naming;
    const byKey = remembered(this.#renamed, naming, () => new Map<string, KeyedConfig>());
    const { config, key } = remembered(byKey, reachedKey, () => {
      if (!isNamed(this.rules, reached, renaming)) {
        throw new Rejection(`a move to state ${state} forgets a request that the player still has`);
      }
      const named = this.rules.rename(reached, renaming);
      return { config: named, key: this.rules.key(named) };
    });
    this.positions[state] ??= { config, key, inUse, turns: [] };
    const known = this.positions[state];
    if (known.key !== key || (known.inUse !== inUse && known.inUse.join() !== inUse.join())) {
      throw new Rejection(`two moves to state ${state} disagree on how the player stands`);
    }
  }
}

export function namingAt(namings: readonly OrderNaming[], order: number): OrderNaming {
  if (order >= namings.length) throw new Rejection(`there is no order ${order}`);
  return namings[order];
}

export function isNamed(configs: Configs<unknown>, config: unknown, renaming: Renaming): boolean {
  return configs.mentions(config).every((request) => renaming[request] !== undefined);
}

/** Throws a `Rejection` unless the order stands for a renaming that keeps every cost. */
export function namingOf(order: readonly number[], symmetry: Symmetry): OrderNaming {
  const renaming = symmetry.name(order);
  const isList = new Set(order).size === order.length && order.every((request) => request < symmetry.size);
  if (!isList || !symmetry.admits(renaming)) throw new Rejection(`the order [${order}] is not a renaming`);
  const inUse = order.map((request) => renamed(request, renaming)).sort((left, right) => left - right);
  return { order, renaming, inUse };
}

/** Throws a `Rejection` unless a state of the player's strategy has one reply to each request that is allowed there. */
export function requireAnswers(defence: UnfoldedStrategy, state: number, allows: (request: number) => boolean): void {
  const { inUse, turns } = defence.positions[state];
  requireRequests(state, turns, defence.symmetry.candidates(inUse).filter(allows));
}

export function requireRequests(
  state: number,
  turns: readonly { request: number }[],
  requests: readonly number[],
): void {
  if (requests.length !== turns.length || turns.some(({ request }, index) => request !== requests[index])) {
    throw new Rejection(`state ${state} must answer the requests ${requests.join(' ')}, once each and in order`);
  }
}

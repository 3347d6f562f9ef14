import { isNamed, type StrategyTurn, UnfoldedStrategy } from '../../../check/game/unfold.js';
import type { Budget } from '../../../kernel/budget.js';
import { demand } from '../../../kernel/errors.js';
import type { Strategy } from '../../../kernel/evidence.js';
import type { Model } from '../../../kernel/model.js';
import { advanceAll, type Move, type Rules, responses } from '../../../kernel/rules.js';
import { type Renaming, renamed } from '../../../kernel/symmetry.js';
import { inverse } from '../../../tables/spelling.js';

/** Both sides after some literal requests. Costs are totals since the start, in the model's units. */
export interface LiteralPosition {
  /** The strategy's state. */
  readonly state: number;
  /** The literal request behind each of the state's names. */
  readonly literals: Renaming;
  readonly policy: Move<unknown>;
  /** The schedules that the strategy lists for the optimum, the cheapest first. */
  readonly schedules: readonly Move<unknown>[];
}

export interface LiteralReply extends Move<unknown> {
  readonly after: LiteralPosition;
}

/** Plays the adversary's strategy without renaming. Every cost of either side comes from the rules. */
export class LiteralAttack {
  readonly rules: Rules;
  readonly start: LiteralPosition;
  readonly #attack: UnfoldedStrategy;

  /** Throws a `Rejection` if the strategy breaks the model's rules. */
  constructor(
    private readonly strategy: Strategy,
    private readonly model: Model,
    budget: Budget,
  ) {
    this.rules = model.player().rules;
    this.#attack = new UnfoldedStrategy(strategy, this.rules, model.symmetry, budget);
    const literals = inverse(this.#attack.start.renaming);
    this.start = this.#at(0, literals, { config: this.rules.start, cost: 0 }, [
      { config: model.offline.start, cost: 0 },
    ]);
  }

  potential({ state }: LiteralPosition): number {
    return this.strategy.states[state].potential;
  }

  /** Whether the adversary ends the sequence here, which only a strict game allows. */
  ends({ state }: LiteralPosition): boolean {
    return this.strategy.states[state].moves.length === 0;
  }

  /** The next request with every reply, where the sequence does not end. */
  next(from: LiteralPosition): { readonly request: number; readonly replies: LiteralReply[] } {
    const { rules, symmetry, positions } = this.#attack;
    const { turns } = positions[from.state];
    const known = symmetry.extend(from.literals, [turns[0].request]);
    const request = renamed(turns[0].request, known);
    const legal = responses(this.rules, from.policy.config, request);
    const byKey = new Map(legal.map((move) => [this.rules.key(move.config), move]));
    const reached = [...advanceAll(this.model.offline, from.schedules, request).values()];

    const replyOf = ({ reply, naming, next }: StrategyTurn): LiteralReply => {
      const names = symmetry.extend(known, naming.order);
      const move = byKey.get(rules.key(rules.rename(reply.config, names)));
      demand(move !== undefined, `a reply in state ${from.state} depends on the names of the requests`);
      const literals = inverse(naming.renaming).map((old) => (old === undefined ? old : names[old]));
      const policy = { config: move.config, cost: from.policy.cost + move.cost };
      return { config: move.config, cost: move.cost, after: this.#at(next, literals, policy, reached) };
    };
    return { request, replies: turns.map(replyOf) };
  }

  /** Pairs each request of one position with the request that has its role in another position of the same state. */
  pairs(from: LiteralPosition, to: LiteralPosition): [number, number][] {
    const { inUse } = this.#attack.positions[from.state];
    return inUse.map((name) => [renamed(name, from.literals), renamed(name, to.literals)]);
  }

  #at(state: number, literals: Renaming, policy: Move<unknown>, reached: readonly Move<unknown>[]): LiteralPosition {
    const { offline } = this.model;
    const { tables, states } = this.strategy;
    const listed = new Set(tables[states[state].table]?.map(([key]) => key));
    const names = inverse(literals);
    const schedules = reached
      .filter(({ config }) => isNamed(offline, config, names) && listed.has(offline.key(offline.rename(config, names))))
      .map(({ config, cost }) => ({ config, cost }))
      .sort((left, right) => left.cost - right.cost);
    demand(schedules.length > 0, `state ${state} lists no schedule that the optimum can reach`);
    return { state, literals, policy, schedules };
  }
}

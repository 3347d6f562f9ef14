import type { Budget } from '../../kernel/budget.js';
import type { Strategy, StrategyMove, StrategyState } from '../../kernel/strategy.js';
import type { Arena } from './arena.js';
import { START } from './board.js';
import type { EnergyGame } from './energy.js';
import type { ArenaAttack } from './smaller-attack.js';

/** What a strategy does in a state of the board. */
interface Plan {
  potential(state: number): number;
  choices(state: number): readonly number[];
  /** `isListed` tells the states that the strategy has already. */
  replies(state: number, choice: number, isListed: (state: number) => boolean): readonly number[];
}

export function writeAttack({ arena, states, choices, potentials }: ArenaAttack, budget: Budget): Strategy {
  const places = new Map(states.map((state, place) => [state, place]));
  const placeOf = (state: number): number => places.get(state) ?? START;
  return writeStrategy(arena, budget, {
    potential: (state) => potentials[placeOf(state)],
    choices: (state) => [choices[placeOf(state)]],
    replies: (_, choice) => repliesTo(arena, choice),
  });
}

/** Any reply that keeps within the state's gain will do. One that leads to a listed state keeps the table small. */
export function writeDefence(arena: Arena, energy: EnergyGame, budget: Budget): Strategy {
  return writeStrategy(arena, budget, {
    potential: (state) => energy.gain[state],
    choices: (state) => range(arena.choices.begin[state], arena.choices.end[state]),
    replies(state, choice, isListed) {
      const safe = repliesTo(arena, choice).filter((reply) => energy.gainAfter(choice, reply) <= energy.gain[state]);
      const listed = safe.find((reply) => isListed(arena.replies.target[reply]));
      const isSafer = (reply: number, other: number): boolean =>
        energy.gainAfter(choice, reply) < energy.gainAfter(choice, other);
      return [listed ?? safe.reduce((best, reply) => (isSafer(reply, best) ? reply : best))];
    },
  });
}

function writeStrategy(arena: Arena, budget: Budget, plan: Plan): Strategy {
  const { game } = arena;
  const [states, orders, tables] = [new Numbering(), new Numbering(), new Numbering()];
  const isListed = (state: number): boolean => states.has(state);
  const start = orders.of(game.startOrder);
  states.of(START);

  const written: StrategyState[] = [];
  for (const state of states.items) {
    const requests = arena.requestsIn(state);
    const moves: StrategyMove[] = [];
    for (const choice of plan.choices(state)) {
      budget.tick();
      const request = requests[choice - arena.choices.begin[state]];
      // Ending the sequence takes no move in the file.
      if (request === undefined) continue;
      const { options } = game.offer(arena.configOf(state), game.step(arena.tableOf(state), request).prompt);
      for (const reply of plan.replies(state, choice, isListed)) {
        const { reached, order } = options[reply - arena.replies.begin[arena.choices.target[choice]]];
        moves.push([request, game.player.keys[reached], orders.of(order), states.of(arena.replies.target[reply])]);
      }
    }
    written.push({ table: tables.of(arena.tableOf(state)), potential: plan.potential(state), moves });
  }
  return {
    orders: orders.items.map((order) => [...game.orders.lists[order]]),
    tables: tables.items.map((table) =>
      game.tables.entries(table).map(({ config, cost }) => [game.offline.keys[config], cost]),
    ),
    start,
    states: written,
  };
}

/** Renumbers from 0, in the order of first use. */
class Numbering {
  readonly items: number[] = [];
  readonly #numbers = new Map<number, number>();

  has(item: number): boolean {
    return this.#numbers.has(item);
  }

  of(item: number): number {
    let number = this.#numbers.get(item);
    if (number === undefined) {
      number = this.items.push(item) - 1;
      this.#numbers.set(item, number);
    }
    return number;
  }
}

function repliesTo({ choices, replies }: Arena, choice: number): number[] {
  return range(replies.begin[choices.target[choice]], replies.end[choices.target[choice]]);
}

function range(first: number, end: number): number[] {
  const numbers: number[] = [];
  for (let number = first; number < end; number++) numbers.push(number);
  return numbers;
}

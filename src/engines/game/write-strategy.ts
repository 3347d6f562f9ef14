import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import type { Strategy, StrategyMove, StrategyState } from '../../kernel/evidence.js';
import { allocate } from '../../tables/columns.js';
import { START } from '../graph/graph.js';
import type { EnergyGame } from './energy.js';
import type { ExploredGraph } from './explored-graph.js';
import type { Game } from './game.js';
import type { ExploredAttack } from './smaller-attack.js';

const UNLISTED = -1;

/** What a strategy does in a state of the game graph. */
interface StrategyPlan {
  table(state: number): number;
  potential(state: number): number;
  /** The only choice that it lists. Without this it lists them all. */
  choice?(state: number): number;
  /** Likewise. `places` has the number in the strategy of each state that is listed so far. */
  reply?(state: number, choice: number, places: Int32Array): number;
}

/** `tables` replaces the graph's own, in the order of the attack's states. */
export function writeAttack(attack: ExploredAttack, budget: Budget, tables?: readonly number[]): Strategy {
  const { graph, places, choices, potentials } = attack;
  return writeStrategy(graph, budget, {
    table: (state) => tables?.[places[state]] ?? graph.tableOf(state),
    potential: (state) => potentials[places[state]],
    choice: (state) => choices[places[state]],
  });
}

/** Any reply that keeps within the state's gain will do. One that leads to a listed state keeps the table small. */
export function writeDefence(graph: ExploredGraph, energy: EnergyGame, budget: Budget): Strategy {
  const { begin, end, target } = graph.replies;
  return writeStrategy(graph, budget, {
    table: (state) => graph.tableOf(state),
    potential: (state) => energy.gain[state],
    reply(state, choice, places) {
      const decision = graph.choices.target[choice];
      let safest = begin[decision];
      let least = Infinity;
      for (let reply = begin[decision]; reply < end[decision]; reply++) {
        const gain = energy.gainAfter(choice, reply);
        if (gain <= energy.gain[state] && places[target[reply]] !== UNLISTED) return reply;
        if (gain >= least) continue;
        safest = reply;
        least = gain;
      }
      return safest;
    },
  });
}

function writeStrategy(graph: ExploredGraph, budget: Budget, plan: StrategyPlan): Strategy {
  const { game, choices, replies } = graph;
  // The file numbers these from 0, in the order of first use.
  const [orders, tables] = [0, 1].map(() => new Interner<number, number>());
  const start = orders.intern(game.startOrder, game.startOrder);
  const states = [START];
  const places = allocate(Int32Array, graph.states, budget).fill(UNLISTED);
  places[START] = 0;

  const addMoves = (state: number, choice: number, request: number, moves: StrategyMove[]): void => {
    budget.tick();
    const options = graph.optionsAfter(state, request);
    const first = replies.begin[choices.target[choice]];
    const only = plan.reply?.(state, choice, places);
    for (let reply = only ?? first; reply <= (only ?? first + options.length - 1); reply++) {
      const { reached, order } = options[reply - first];
      const next = replies.target[reply];
      if (places[next] === UNLISTED) places[next] = states.push(next) - 1;
      moves.push([request, game.player.key(reached), orders.intern(order, order), places[next]]);
    }
  };

  const written: StrategyState[] = [];
  for (const state of states) {
    const table = plan.table(state);
    const only = plan.choice?.(state);
    const requests = graph.requestsIn(state);
    const moves: StrategyMove[] = [];
    // Ending the sequence is a choice without a request, and takes no move in the file.
    for (let place = 0; place < requests.length; place++) {
      const choice = choices.begin[state] + place;
      if (only === undefined || only === choice) addMoves(state, choice, requests[place], moves);
    }
    // A copy has no room to spare, which counts over millions of states.
    written.push({ table: tables.intern(table, table), potential: plan.potential(state), moves: moves.slice() });
  }
  return { ...savedLists(game, orders.items, tables.items), start, states: written };
}

/** The game's orders and tables with these numbers, as a file has them. */
export function savedLists(
  game: Game,
  orders: readonly number[],
  tables: readonly number[],
): Pick<Strategy, 'orders' | 'tables'> {
  return {
    orders: orders.map((order) => [...game.orders.lists[order]]),
    tables: tables.map((table) =>
      game.tables.entries(table).map(({ config, cost }) => [game.offline.key(config), cost]),
    ),
  };
}

import type { Budget } from '../../kernel/budget.js';
import { remembered } from '../../kernel/remembered.js';
import type { Move } from '../../kernel/rules.js';
import type { Game } from './game.js';
import type { ExploredAttack } from './smaller-attack.js';
import { WorkList } from './work-list.js';

/** A turn of an attack, as seen from the state that it leads to. States are places in the attack's lists. */
interface Arrival {
  readonly from: number;
  readonly request: number;
  readonly order: number;
}

/**
 * For each state of an attack, a table of only the schedules that it needs: a best one wherever it ends the sequence,
 * and those that lead there. They keep their costs, so every turn keeps its rise. The game must keep all schedules.
 */
export function neededTables(attack: ExploredAttack, budget: Budget): number[] {
  const { graph, states } = attack;
  const { game } = graph;
  const { tables, offline } = game;
  const tableAt = (place: number): number => graph.tableOf(states[place]);
  const { arrivals, ends } = turnsOf(attack);
  const needed = states.map(() => new Map<number, Move<number>>());

  // Many states share a table.
  const knownOrigins = new Map<string, Move<number>[]>();
  const originOf = (entry: Move<number>, { from, request, order }: Arrival): Move<number> => {
    const key = `${tableAt(from)} ${request} ${order} ${entry.config}`;
    const origins = remembered(knownOrigins, key, () => originsOf(game, tableAt(from), request, order, entry));
    return origins.find(({ config }) => needed[from].has(config)) ?? origins[0];
  };
  const need = (...first: [place: number, entry: Move<number>]): void => {
    const waiting = [first];
    for (const [place, entry] of waiting) {
      budget.tick();
      if (needed[place].has(entry.config)) continue;
      needed[place].set(entry.config, entry);
      for (const arrival of arrivals[place]) waiting.push([arrival.from, originOf(entry, arrival)]);
    }
  };

  const knownBest = new Map<number, Move<number>>();
  const total = ({ config, cost }: Move<number>): number => cost + offline.finish(config);
  const bestOf = (table: number): Move<number> =>
    tables.entries(table).reduce((best, entry) => (total(entry) < total(best) ? entry : best));
  for (const place of ends) {
    const best = remembered(knownBest, tableAt(place), () => bestOf(tableAt(place)));
    need(place, best);
  }
  // From some states the attack goes on for ever.
  for (const [place, { size }] of needed.entries()) if (size === 0) need(place, tables.entries(tableAt(place))[0]);
  return needed.map((entries) => {
    const list = WorkList.of([...entries.values()]);
    list.sortByConfig();
    return tables.idOf(list);
  });
}

/** The entries of a table from which a request leads to `entry` at its cost. `order` has renamed that. */
function originsOf(game: Game, table: number, request: number, order: number, entry: Move<number>): Move<number>[] {
  const { tables, offline } = game;
  const { rise } = game.step(table, request);
  return tables.entries(table).filter(({ config, cost }) => {
    const { pairs } = offline.response(config, request);
    for (let at = 0; at < pairs.length; at += 2) {
      const costsAlike = cost + pairs[at + 1] === entry.cost + rise;
      if (costsAlike && offline.renamed.get(pairs[at], order) === entry.config) return true;
    }
    return false;
  });
}

/** The turns that lead to each state, and the states in which the sequence ends. */
function turnsOf({ graph, states, places, choices }: ExploredAttack): { arrivals: Arrival[][]; ends: number[] } {
  const arrivals = states.map((): Arrival[] => []);
  const ends: number[] = [];
  for (const [from, state] of states.entries()) {
    const request = graph.requestsIn(state)[choices[from] - graph.choices.begin[state]];
    if (request === undefined) {
      ends.push(from);
      continue;
    }
    const firstReply = graph.replies.begin[graph.choices.target[choices[from]]];
    for (const [index, { order }] of graph.optionsAfter(state, request).entries()) {
      arrivals[places[graph.replies.target[firstReply + index]]].push({ from, request, order });
    }
  }
  return { arrivals, ends };
}

import { Interner } from '../../../common/interner.js';
import type { Budget } from '../../../kernel/budget.js';
import type { SavedOrigin, Strategy, StrategyMove } from '../../../kernel/evidence.js';
import { START } from '../../graph/graph.js';
import type { Game } from '../game.js';
import { savedLists } from '../write-strategy.js';
import type { Position, SummaryTurn } from './position-index.js';
import { frontOrder, MOST_NAMES } from './recency-tables.js';
import type { SummarySearch } from './summary-search.js';

/** From the game's numbers of orders to those in the file. */
type OrderNumbers = Interner<number, number>;

/**
 * The player of a search that has answered every request. All states have the same names in use, since a summary may
 * mention a request that the table before it has forgotten.
 */
export function writeSummary({ game, start }: SummarySearch, budget: Budget): Strategy {
  const places = new Map([[start, 0]]);
  let width = 0;
  for (const position of places.keys()) {
    for (const request of position.requests.toSorted((left, right) => left - right)) {
      const { next } = position.turns[request] as SummaryTurn;
      if (!places.has(next)) places.set(next, places.size);
    }
    width = Math.max(width, ...position.requests.slice(0, -1).map((request) => request + 1));
  }

  const orders: OrderNumbers = new Interner();
  const tables = new Interner<number, number>();
  const names = Array.from({ length: width }, (_, name) => name);
  const first = game.orders.idOf(names);
  const startOrder = orders.intern(first, first);
  const states = [...places.keys()].map((position) => {
    budget.tick();
    const moves = [...names, width].map((request): StrategyMove => {
      const { reached, order, next } = moveOf(game, position, request, width);
      return [request, game.player.key(reached), orders.intern(order, order), places.get(next) as number];
    });
    return { table: tables.intern(position.table.id, position.table.id), potential: position.credit, moves };
  });

  const needed = new Set(tables.items.flatMap((table) => game.tables.entries(table).map(({ config }) => config)));
  const summaries = originsOf(needed, game, orders, budget);
  return { ...savedLists(game, orders.items, tables.items), start: startOrder, states, summaries };
}

/** A request that neither side mentions changes places with the one that the search has tried for it. */
function moveOf(
  { player, orders }: Game,
  { config, requests, turns }: Position,
  request: number,
  width: number,
): { reached: number; order: number; next: Position } {
  const tried = requests.includes(request) ? request : requests[requests.length - 1];
  const { cost, next } = turns[tried] as SummaryTurn;
  const exchanged = frontOrder(tried).map((name, place) => (place > 0 && name === request ? tried : name));
  const order = orders.idOf(exchanged.with(0, request).slice(0, width));
  const { pairs } = player.response(config, request);
  for (let at = 0; at < pairs.length; at += 2) {
    const isNamed = player.mentions(pairs[at]).every((name) => orders.renamings[order][name] !== undefined);
    if (isNamed && pairs[at + 1] === cost && player.renamed.get(pairs[at], order) === next.config) {
      return { reached: pairs[at], order, next };
    }
  }
  throw new Error('the rules answer two requests differently that they do not mention');
}

/** Makes offline configurations from the start, breadth first, until the needed ones are among them. */
function originsOf(needed: Set<number>, game: Game, orders: OrderNumbers, budget: Budget): SavedOrigin[] {
  const { offline } = game;
  const origins: SavedOrigin[] = [];
  const places = new Map([[START, 0]]);
  needed.delete(START);
  const oldest = Math.max(0, ...[...needed].flatMap((config) => offline.mentions(config)));
  // Older requests are tried only if the recent ones do not make everything.
  for (let names = oldest + 2; needed.size > 0 && names <= MOST_NAMES + 1; names++) {
    for (const [config, from] of places) {
      for (let request = 0; request < Math.min(names, MOST_NAMES) && needed.size > 0; request++) {
        budget.tick();
        const order = game.orders.idOf(frontOrder(request));
        const { pairs } = offline.response(config, request);
        for (let at = 0; at < pairs.length; at += 2) {
          const made = offline.renamed.get(pairs[at], order);
          if (places.has(made)) continue;
          const reply = origins.push({ from, request, reply: offline.key(pairs[at]) });
          places.set(made, origins.push({ from: reply, order: orders.intern(order, order) }));
          needed.delete(made);
        }
      }
    }
  }
  return origins;
}

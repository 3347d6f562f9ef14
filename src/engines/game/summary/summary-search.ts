import type Fraction from 'fraction.js';
import TinyQueue from 'tinyqueue';
import type { Budget } from '../../../kernel/budget.js';
import { type EdgeCosts, START } from '../../graph/graph.js';
import { sideWeights } from '../attack.js';
import type { Game } from '../game.js';
import { type Position, PositionIndex, type SummaryTurn, UNCLAIMED } from './position-index.js';
import { HIGHEST_COST, MOST_NAMES, type RecencyTable, RecencyTables } from './recency-tables.js';

/** A reply to a request, in the names after it. */
interface Reply {
  readonly config: number;
  readonly table: RecencyTable;
  readonly cost: number;
  /** What the turn gains the adversary. */
  readonly gain: number;
  need: number;
}

interface Waiting {
  readonly position: Position;
  readonly slack: number;
  readonly time: number;
}

/** Whether all requests are alike and never run out, so that recency can name them, and any sequence is legal. */
export function suitsSummaries(game: Game, ratio: Fraction): boolean {
  const { symmetry } = game.orders;
  const isFree = !game.isRestricted && !game.hasEndings && game.restriction === undefined;
  const { online, offline } = sideWeights(game, ratio);
  const fits = Math.max(online, offline) * HIGHEST_COST ** 2 < UNCLAIMED;
  const isPlain = game.objective === 'cost' && game.strict === undefined && !game.mayBeEndless;
  return symmetry.size === Infinity && symmetry.candidates([]).length === 1 && isFree && isPlain && fits;
}

/**
 * Looks for a player who keeps a ratio, and remembers only a summary of the work function: a table that is nowhere higher.
 *
 * Each position has a credit, which is assumed to be the most that the adversary can still gain. A request is answered if
 * some reply leads to a position within what is left of that credit, once the player has paid for the difference between
 * the two tables. Only a request with no such answer makes a new position. Where the credit is too little for any reply,
 * the position fails, and those that lead to it must answer again. When all are answered, the credits are a potential.
 * Most requests waste more than a summary loses, so this needs a small part of the game's states.
 */
export class SummarySearch {
  readonly start: Position;
  /** How often a position has been examined. */
  effort = 0;
  /** Set if a position mentions more requests than recency can name. */
  isStuck = false;
  readonly #weights: EdgeCosts;
  readonly #tables: RecencyTables;
  /** By configuration of the player. */
  readonly #indexes: PositionIndex[] = [];
  /** The least slack comes first. Such a position fails soonest, or else serves the most others as a summary. */
  readonly #waiting = new TinyQueue<Waiting>([], (left, right) => left.slack - right.slack || right.time - left.time);
  #time = 0;

  constructor(
    readonly game: Game,
    ratio: Fraction,
    private readonly budget: Budget,
  ) {
    this.#weights = sideWeights(game, ratio);
    this.#tables = new RecencyTables(game, budget);
    this.start = this.#positionOf(START, this.#tables.start);
  }

  /** Goes on up to this effort, and returns whether every request is answered. Below the game's value that never happens. */
  run(effort: number): boolean {
    while (this.effort < effort && !this.isStuck) {
      if (this.start.credit === UNCLAIMED) this.#claim(this.start, this.start.need + this.#weights.offline);
      const position = this.#waiting.pop()?.position;
      if (position === undefined) return true;
      position.isWaiting = false;
      if (position.credit < UNCLAIMED) this.#examine(position);
    }
    return false;
  }

  #examine(position: Position): void {
    this.budget.tick();
    this.effort++;
    const { credit, turns } = position;
    const open = new Map<number, Reply>();
    for (const request of position.requests) {
      const known = turns[request];
      if (known !== undefined && known.gain + known.next.credit <= credit) continue;
      const replies = this.#replies(position, request);
      const turn = this.#summarised(replies, credit);
      if (turn !== undefined) {
        answer(position, request, turn);
        continue;
      }
      const best = this.#leastNeedy(replies);
      if (best.gain + best.need > credit) {
        this.#fail(position, best.gain + best.need);
        return;
      }
      open.set(request, best);
    }
    for (const [request, { config, table, cost, gain, need }] of open) {
      const next = this.#positionOf(config, table);
      next.need = Math.max(next.need, need);
      if (credit - gain < next.credit) this.#claim(next, credit - gain);
      answer(position, request, { cost, gain, next });
    }
  }

  #replies(position: Position, request: number): Reply[] {
    const { player } = this.game;
    const { table, rise } = this.#tables.step(position.table, request);
    const { pairs } = player.response(position.config, request);
    const replies: Reply[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const config = player.renamed.get(pairs[at], this.#tables.orders[request]);
      const cost = pairs[at + 1];
      const gain = this.#weights.online * cost - this.#weights.offline * rise;
      const need = this.#indexOf(config).byTable.get(table)?.need ?? this.#gainByEnding(config, table);
      replies.push({ config, table, cost, gain, need });
    }
    return replies;
  }

  /** A turn to a position that has its credit already. */
  #summarised(replies: readonly Reply[], credit: number): SummaryTurn | undefined {
    for (const { config, table, cost, gain, need } of replies) {
      const next = gain + need <= credit ? this.#indexOf(config).summaryOf(table, credit - gain) : undefined;
      if (next === undefined) continue;
      const withLoss = gain + this.#weights.offline * this.#tables.loss(table, next.table);
      // The index cuts high costs short.
      if (withLoss + next.credit <= credit) return { cost, gain: withLoss, next };
    }
    return undefined;
  }

  #leastNeedy(replies: readonly Reply[]): Reply {
    let [best, least] = [replies[0], Infinity];
    for (const reply of replies) {
      if (reply.gain + reply.need >= least) continue;
      reply.need = this.#indexOf(reply.config).needOf(reply.table, reply.need);
      if (reply.gain + reply.need < least) [best, least] = [reply, reply.gain + reply.need];
    }
    return best;
  }

  #claim(position: Position, credit: number): void {
    if (Math.abs(credit) >= UNCLAIMED / 2) this.isStuck = true;
    this.#indexOf(position.config).setCredit(position, credit);
    this.#enqueue(position);
  }

  #fail(position: Position, need: number): void {
    const index = this.#indexOf(position.config);
    index.setCredit(position, UNCLAIMED);
    index.setNeed(position, need);
    for (const dependent of position.dependents) {
      for (const request of dependent.requests) {
        if (dependent.turns[request]?.next !== position) continue;
        dependent.turns[request] = undefined;
        this.#enqueue(dependent);
      }
    }
    position.dependents = [];
  }

  #enqueue(position: Position): void {
    if (position.isWaiting || position.credit === UNCLAIMED) return;
    position.isWaiting = true;
    this.#waiting.push({ position, slack: position.credit - position.need, time: this.#time++ });
  }

  #gainByEnding(config: number, table: RecencyTable): number {
    return this.#weights.online * this.game.player.finish(config) - this.#weights.offline * table.finish;
  }

  #indexOf(config: number): PositionIndex {
    this.#indexes[config] ??= new PositionIndex(this.#tables, this.#weights.offline, this.budget);
    return this.#indexes[config];
  }

  #positionOf(config: number, table: RecencyTable): Position {
    const { byTable } = this.#indexOf(config);
    const known = byTable.get(table);
    if (known !== undefined) return known;
    const position: Position = {
      config,
      table,
      requests: this.#requestsIn(config, table),
      credit: UNCLAIMED,
      need: this.#gainByEnding(config, table),
      turns: [],
      dependents: [],
      isWaiting: false,
      claimedAt: -1,
      failedAt: -1,
    };
    byTable.set(table, position);
    return position;
  }

  #requestsIn(config: number, { items }: RecencyTable): number[] {
    const { player, offline, orders } = this.game;
    const mentioned = new Set(player.mentions(config));
    for (let at = 0; at < items.length; at += 2) for (const name of offline.mentions(items[at])) mentioned.add(name);
    const requests = [...mentioned, orders.symmetry.standIn(0, [...mentioned])];
    if (requests.some((request) => request >= MOST_NAMES)) this.isStuck = true;
    return requests;
  }
}

function answer(position: Position, request: number, turn: SummaryTurn): void {
  position.turns[request] = turn;
  turn.next.dependents.push(position);
}

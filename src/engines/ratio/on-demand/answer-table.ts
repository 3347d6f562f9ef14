import type { Budget } from '../../../kernel/budget.js';
import type { Model } from '../../../kernel/model.js';
import { type Move, requestsToTry } from '../../../kernel/rules.js';
import type { Renaming } from '../../../kernel/symmetry.js';
import { withRoom } from '../../../tables/columns.js';
import { LONGEST_FORCED_RUN } from '../../../tables/rules-table.js';
import { OfflineTable, readySide } from '../offline-table.js';
import { narrow } from './heights.js';
import type { OfflineQuestion } from './round.js';

export const UNKNOWN = 0;
const NO_ANSWERS = -1;

/**
 * The offline side's answers to each question, as sides (see `OfflineTable`) in the names after it. A question has a
 * column with a cell for each configuration. A positive cell is one more than the side of the only answer, which is
 * free. A negative one is minus a place in `lists`, which has the number of answers, and then the side and cost of each.
 */
export class AnswerTable {
  readonly offline: OfflineTable;
  readonly columns: Int32Array[] = [];
  lists = Int32Array.of(0, 0);
  #listsEnd = this.lists.length;
  readonly #questions: OfflineQuestion[] = [];
  /** By configuration: its only move, if it is not ready and has no other. */
  readonly #forced: (Move<unknown> | undefined)[] = [];
  /** The moves of new configurations, until they are first asked for. */
  readonly #firstMoves = new Map<number, readonly Move<unknown>[]>();
  /** For each list of names in use, by configuration. */
  readonly #requests = new Map<string, (readonly number[] | undefined)[]>();
  readonly #requestsOf: (readonly number[] | undefined)[][] = [];

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
  ) {
    this.offline = new OfflineTable(model, budget, (question) => this.#questions[question].renaming);
  }

  add(question: OfflineQuestion): void {
    const inUse = String(question.arrival?.inUse);
    if (!this.#requests.has(inUse)) this.#requests.set(inUse, []);
    this.#requestsOf.push(this.#requests.get(inUse) as []);
    this.#questions.push(question);
    this.columns.push(new Int32Array(0));
  }

  /** The question's column, with room for so many cells. */
  column(question: number, cells: number): Int32Array {
    this.columns[question] = withRoom(this.columns[question], cells, this.budget);
    return this.columns[question];
  }

  /** Works out a cell that is `UNKNOWN`. `place` is where the configuration has its cells. */
  answer(question: number, config: number, place: number): number {
    const answers = this.#answers(question, config, place);
    const cell = answers.length === 1 && answers[0].cost === 0 ? answers[0].config + 1 : this.#list(answers);
    this.column(question, place + 1)[place] = cell;
    return cell;
  }

  #answers(number: number, id: number, place: number): Move<number>[] {
    const { offline: rules, symmetry } = this.model;
    const question = this.#questions[number];
    const { arrival } = question;
    const config = this.offline.config(id);
    if (arrival === undefined) {
      const onward = (this.#firstMoves.get(id) ?? rules.moves(config)).map((move) => this.#land(move, question));
      this.#firstMoves.delete(id);
      return this.offline.ready(id) ? [{ config: readySide(id), cost: 0 }, ...onward] : onward;
    }
    const requests = this.#requestsOf[number];
    requests[place] ??= requestsToTry(symmetry, [...arrival.inUse, ...rules.mentions(config)], rules, config);
    if (!requests[place].includes(arrival.request)) return [];
    if (arrival.isRequest) return rules.arrive(config, arrival.request).map((move) => this.#land(move, question));
    return [{ config: readySide(this.offline.intern(this.#renamed(config, question.renaming))), cost: 0 }];
  }

  /** The side that a move leads to. It takes along the forced moves after it, which then need no pairs. */
  #land({ config, cost }: Move<unknown>, { renaming, keeping }: OfflineQuestion): Move<number> {
    let id = this.#intern(this.#renamed(config, renaming));
    for (let run = 0; run < LONGEST_FORCED_RUN && this.#forced[id] !== undefined; run++) {
      const forced = this.#forced[id] as Move<unknown>;
      cost += forced.cost;
      id = this.#intern(this.#renamed(forced.config, keeping));
    }
    return { config: this.offline.sideAfterMove(id), cost };
  }

  /** A new configuration's moves are listed at once, to see whether it leaves a choice. */
  #intern(config: unknown): number {
    const id = this.offline.intern(config);
    while (this.#forced.length <= id) {
      const next = this.#forced.length;
      const moves = this.offline.ready(next) ? undefined : this.model.offline.moves(this.offline.config(next));
      this.#forced.push(moves?.length === 1 ? moves[0] : undefined);
      if (next === id && moves !== undefined && moves.length > 1) this.#firstMoves.set(id, moves);
    }
    return id;
  }

  #renamed(config: unknown, ofPolicy: Renaming): unknown {
    const { offline: rules, symmetry } = this.model;
    const mentioned = rules.mentions(config);
    const renaming = symmetry.extend(ofPolicy, mentioned);
    return mentioned.every((request) => renaming[request] === request) ? config : rules.rename(config, renaming);
  }

  #list(answers: readonly Move<number>[]): number {
    if (answers.length === 0) return NO_ANSWERS;
    const start = this.#listsEnd;
    this.lists = withRoom(this.lists, start + 1 + 2 * answers.length, this.budget);
    this.lists[this.#listsEnd++] = answers.length;
    for (const { config, cost } of answers) {
      this.lists[this.#listsEnd++] = config;
      this.lists[this.#listsEnd++] = narrow(cost);
    }
    return -start;
  }
}

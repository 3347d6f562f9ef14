import { Interner } from '../../common/interner.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import { END, strictTerms } from '../../kernel/evidence.js';
import { termsOf } from '../../kernel/objective.js';
import { ZERO } from '../../kernel/ratio.js';
import { deriveWorkFunction, type Move, responses, type WorkTable } from '../../kernel/rules.js';
import type { Statement } from '../../kernel/statement.js';
import { PairTable } from '../../tables/pair-table.js';
import { ConfigTable } from '../../tables/rules-table.js';
import { type AdversaryMachine, type AdversaryState, adversaryKey } from '../adversary/adversary-machine.js';
import { Graph, START } from '../graph/graph.js';
import { requireShortQueue } from '../markov/process.js';
import { needsStrictGame } from './reply.js';

const MOST_STATES = 500_000;
const MOST_TABLES = 200_000;
const MOST_EDGES = 10_000_000;
const NODES_PER_REPORT = 2000;

/** The strategy and the player together. The optimum has no part in what happens next. */
interface JointState {
  readonly adversary: AdversaryState;
  readonly config: unknown;
  readonly key: string;
  round?: Round;
}

/** The strategy's request, and the player's replies with the joint states that they lead to. */
interface Round {
  readonly request: number;
  readonly replies: readonly { readonly cost: number; readonly next: number }[];
}

/** Every play of an adaptive strategy. A node is a joint state and a work function, and node 0 is the start. */
export class ReplyGraph {
  /**
   * One edge for each reply or end. `online` is the denominator of the ratio and `offline` its numerator, so the
   * largest cycle ratio is the inverse of the least. They are scaled and have the constant, as in a strict game's checker.
   */
  readonly swapped: Graph;
  /** The work functions. A response is the next one, and how far the minimum rises. */
  readonly tables: ConfigTable<Move<number>>;
  /** By node: the strategy's request, or `END`. */
  readonly requests: number[] = [];
  readonly #nodes: PairTable;
  readonly #states = new Interner<JointState>({ what: 'positions of the strategy and the player', most: MOST_STATES });

  constructor({ subject: { model }, additive }: Statement, strategy: AdversaryMachine, budget: Budget, report: Report) {
    const { scale, allowance } = strictTerms(additive ?? ZERO, model);
    const { rules } = model.player();
    const workFunction = deriveWorkFunction(model.offline);
    const stateOf = (adversary: AdversaryState, config: unknown): number => {
      const key = rules.key(config);
      return this.#states.intern(`${adversaryKey(adversary)}\n${key}`, { adversary, config, key });
    };
    const roundAt = ({ adversary, config }: JointState): Round => {
      const picture = rules.picture(config);
      requireShortQueue(picture);
      const { request, next } = strategy.react(adversary, picture);
      if (request === END && additive === undefined) throw needsStrictGame();
      if (request === END) return { request, replies: [] };
      const moves = responses(rules, config, request);
      if (moves.length === 0) throw new InputError(`no legal move serves request ${request}`);
      return { request, replies: moves.map((move) => ({ cost: move.cost, next: stateOf(next, move.config) })) };
    };
    const advance = (table: number, request: number): Move<number> => {
      const { config, cost } = workFunction.advance(this.table(table), request);
      return { config: this.tables.intern(config), cost };
    };

    const addEdge = (target: number, online: number, offline: number, constant = 0): void => {
      const [numerator, denominator] = termsOf(model.objective, online, offline);
      this.swapped.addEdge(target, denominator * scale, numerator * scale - constant);
    };

    this.tables = new ConfigTable(workFunction, advance, budget, { what: 'work functions', most: MOST_TABLES });
    this.swapped = new Graph(budget);
    this.#nodes = new PairTable(budget);
    this.#nodes.intern(stateOf(strategy.start(), rules.start), this.tables.intern(workFunction.start));
    let reported = -Infinity;
    for (let node = 0; node < this.#nodes.size; node++) {
      const state = this.stateOf(node);
      state.round ??= roundAt(state);
      const { request, replies } = state.round;
      this.requests.push(request);
      this.swapped.open(node);
      if (request === END) {
        addEdge(START, rules.finish(state.config), workFunction.finish(this.table(this.tableOf(node))), allowance);
        continue;
      }
      const { config: table, cost: rise } = this.tables.response(this.tableOf(node), request);
      for (const { cost, next } of replies) addEdge(this.#nodes.intern(next, table), cost, rise);
      if (this.swapped.edges > MOST_EDGES) throw new LimitReached('size', `there are over ${MOST_EDGES} replies`);
      budget.check();
      if (this.#nodes.size < reported + NODES_PER_REPORT) continue;
      reported = this.#nodes.size;
      report({ stage: 'listing the replies', states: reported });
    }
  }

  table(table: number): WorkTable<unknown> {
    return this.tables.config(table) as WorkTable<unknown>;
  }

  stateOf(node: number): JointState {
    return this.#states.items[this.#nodes.first(node)];
  }

  tableOf(node: number): number {
    return this.#nodes.second(node);
  }
}

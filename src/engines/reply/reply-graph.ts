import type { Budget } from '../../kernel/budget.js';
import { deriveWorkFunction, type WorkTable } from '../../kernel/derived-work-function.js';
import { InputError, LimitReached } from '../../kernel/errors.js';
import type { Model } from '../../kernel/problem.js';
import { responses } from '../../kernel/responses.js';
import { PairTable } from '../../tables/pair-table.js';
import { Numbering } from '../adversary/numbering.js';
import { type AdversaryMachine, type AdversaryState, adversaryKey } from '../adversary/opponent.js';
import { Graph } from '../graph/graph.js';
import { requireShortQueue } from '../markov/build-process.js';

const MOST_SCENES = 500_000;
const MOST_TABLES = 200_000;
const MOST_EDGES = 10_000_000;

/** The strategy and the player together. The optimum has no part in what happens next. */
export interface Scene {
  readonly stance: AdversaryState;
  readonly config: unknown;
  readonly key: string;
}

export interface Exchange {
  readonly request: number;
  readonly replies: readonly { readonly cost: number; readonly scene: number }[];
}

/** Every play of an adaptive strategy. A node is a scene and a work function, and node 0 is the start. */
export class ReplyGraph {
  /** One edge for each reply. The costs are swapped, so its largest cycle ratio is the inverse of the least. */
  readonly swapped: Graph;
  readonly #nodes: PairTable;
  readonly #scenes = new Numbering<Scene>('positions of the strategy and the player', MOST_SCENES);
  readonly #tables = new Numbering<WorkTable<unknown>>('work functions', MOST_TABLES);
  readonly #exchanges: Exchange[] = [];

  constructor(model: Model, strategy: AdversaryMachine, budget: Budget, onGrowth: (nodes: number) => void) {
    const { rules } = model.player();
    const workFunction = deriveWorkFunction(model.offline);
    const sceneOf = (stance: AdversaryState, config: unknown): number => {
      const key = rules.key(config);
      return this.#scenes.numberOf(`${adversaryKey(stance)}\n${key}`, () => ({ stance, config, key }));
    };
    const tableOf = (table: WorkTable<unknown>): number => this.#tables.numberOf(workFunction.key(table), () => table);
    const exchangeAt = ({ stance, config }: Scene): Exchange => {
      const picture = rules.picture(config);
      requireShortQueue(picture);
      const { request, stance: next } = strategy.react(stance, picture);
      const moves = responses(rules, config, request);
      if (moves.length === 0) throw new InputError(`no legal move serves request ${request}`);
      return { request, replies: moves.map((move) => ({ cost: move.cost, scene: sceneOf(next, move.config) })) };
    };
    const steps = new PairTable(budget);
    const advances: { readonly table: number; readonly rise: number }[] = [];
    const advance = (table: number, request: number): (typeof advances)[number] => {
      const step = steps.intern(table, request);
      if (step === advances.length) {
        const { config, cost } = workFunction.advance(this.tables[table], request);
        advances.push({ table: tableOf(config), rise: cost });
      }
      return advances[step];
    };

    this.swapped = new Graph(budget);
    this.#nodes = new PairTable(budget);
    this.#nodes.intern(sceneOf(strategy.start(), rules.start), tableOf(workFunction.start));
    for (let node = 0; node < this.#nodes.size; node++) {
      this.#exchanges[this.#nodes.first(node)] ??= exchangeAt(this.scene(node));
      const { request, replies } = this.exchange(node);
      const { table, rise } = advance(this.tableOf(node), request);
      this.swapped.open(node);
      for (const { cost, scene } of replies) this.swapped.addEdge(this.#nodes.intern(scene, table), rise, cost);
      if (this.swapped.edges > MOST_EDGES) throw new LimitReached('size', `there are over ${MOST_EDGES} replies`);
      budget.check();
      onGrowth(this.#nodes.size);
    }
  }

  get tables(): readonly WorkTable<unknown>[] {
    return this.#tables.items;
  }

  scene(node: number): Scene {
    return this.#scenes.items[this.#nodes.first(node)];
  }

  exchange(node: number): Exchange {
    return this.#exchanges[this.#nodes.first(node)];
  }

  tableOf(node: number): number {
    return this.#nodes.second(node);
  }
}

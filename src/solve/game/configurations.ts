import type { Budget } from '../../core/budget.js';
import { responses } from '../../core/offline/responses.js';
import type { Rules } from '../../core/offline/rules.js';
import { withRoom } from '../graph/columns.js';
import { PairTable } from '../graph/pair-table.js';
import type { Orders } from './orders.js';

export interface Reply {
  readonly config: number;
  readonly cost: number;
}

/** Remembers the numbers that a function of two integers has returned. */
export function memoised(compute: (first: number, second: number) => number, budget: Budget): typeof compute {
  const pairs = new PairTable(budget);
  let values = new Float64Array(0);
  return (first, second) => {
    const known = pairs.find(first, second);
    if (known >= 0) return values[known];
    const value = compute(first, second);
    const pair = pairs.intern(first, second);
    values = withRoom(values, pair + 1, budget);
    values[pair] = value;
    return value;
  };
}

/** One side's rules over numbered configurations, so that the plain rules answer each question only once. */
export class Configurations {
  readonly configs: unknown[] = [];
  readonly keys: string[] = [];
  readonly mentions: (readonly number[])[] = [];
  readonly start: number;
  readonly renamed: (config: number, order: number) => number;
  readonly catchUp: (from: number, to: number) => number;
  readonly #ids = new Map<string, number>();
  /** By configuration, then by request. */
  readonly #replies: (readonly Reply[] | undefined)[][] = [];
  readonly #finishes: (number | undefined)[] = [];

  constructor(
    private readonly rules: Rules,
    orders: Orders,
    budget: Budget,
  ) {
    const { configs } = this;
    this.start = this.#idOf(rules.start);
    this.renamed = memoised((id, order) => this.#idOf(rules.rename(configs[id], orders.renamings[order])), budget);
    this.catchUp = memoised((from, to) => rules.catchUp(configs[from], configs[to]), budget);
  }

  /** The whole responses to a request, the cheapest first. */
  replies(id: number, request: number): readonly Reply[] {
    const known = this.#replies[id];
    known[request] ??= responses(this.rules, this.configs[id], request)
      .map(({ config, cost }) => ({ config: this.#idOf(config), cost }))
      .sort((left, right) => left.cost - right.cost);
    return known[request];
  }

  finish(id: number): number {
    this.#finishes[id] ??= this.rules.finish(this.configs[id]);
    return this.#finishes[id];
  }

  #idOf(config: unknown): number {
    const key = this.rules.key(config);
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.#ids.set(key, id);
      this.configs.push(config);
      this.mentions.push([...new Set(this.rules.mentions(config))]);
      this.#replies.push([]);
      this.#finishes.push(undefined);
    }
    return id;
  }
}

import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { responses } from '../../kernel/responses.js';
import type { Rules } from '../../kernel/rules.js';
import type { Orders } from './orders.js';
import { PairMemo, UNKNOWN } from './pair-memo.js';

/** Every cost is below this, so it serves for a catch-up that promises nothing. */
const OUT_OF_RANGE = 2 ** 30 - 1;

export interface Reply {
  readonly config: number;
  readonly cost: number;
}

/** The whole responses to one request. */
export interface Replies {
  /** Configuration and cost, in turn. */
  readonly pairs: readonly number[];
  /** Whether the first leads to all the others, by moves that need no request. */
  readonly isRooted: boolean;
}

/** One side's rules over numbered configurations, so that the plain rules answer each question only once. */
export class Configurations {
  readonly configs: unknown[] = [];
  readonly keys: string[] = [];
  readonly mentions: (readonly number[])[] = [];
  readonly start: number;
  readonly #ids = new Map<string, number>();
  /** By configuration, then by request. */
  readonly #replies: (Replies | undefined)[][] = [];
  readonly #finishes: (number | undefined)[] = [];
  readonly #renamed: PairMemo;
  readonly #catchUps: PairMemo;

  constructor(
    private readonly rules: Rules,
    private readonly orders: Orders,
    budget: Budget,
  ) {
    this.start = this.#idOf(rules.start);
    this.#renamed = new PairMemo(budget);
    this.#catchUps = new PairMemo(budget);
  }

  replies(id: number, request: number): Replies {
    const known = this.#replies[id];
    known[request] ??= this.#findReplies(this.configs[id], request);
    return known[request];
  }

  renamed(id: number, order: number): number {
    const known = this.#renamed.get(id, order);
    if (known !== UNKNOWN) return known;
    return this.#renamed.set(id, order, this.#idOf(this.rules.rename(this.configs[id], this.orders.renamings[order])));
  }

  catchUp(from: number, to: number): number {
    const known = this.#catchUps.get(from, to);
    if (known !== UNKNOWN) return known;
    const extra = this.rules.catchUp(this.configs[from], this.configs[to]);
    return this.#catchUps.set(from, to, Math.min(Math.max(0, extra), OUT_OF_RANGE) | 0);
  }

  finish(id: number): number {
    this.#finishes[id] ??= this.rules.finish(this.configs[id]);
    return this.#finishes[id];
  }

  #findReplies(from: unknown, request: number): Replies {
    const { rules } = this;
    const pairs = responses(rules, from, request).flatMap(({ config, cost }) => [this.#idOf(config), narrow(cost)]);
    const arrivals = rules.arrive(from, request);
    return { pairs, isRooted: arrivals.length === 1 && rules.key(arrivals[0].config) === this.keys[pairs[0]] };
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

/** A cost as a small integer, which typed columns hold and V8 does not box. */
export function narrow(cost: number): number {
  if (cost < OUT_OF_RANGE) return cost | 0;
  throw new LimitReached('size', "a cost left the range of the game's tables (2^30); use smaller costs");
}

import { Interner, type InternerLimit } from '../common/interner.js';
import type { Budget } from '../kernel/budget.js';
import type { Configs, Move, Rules } from '../kernel/rules.js';
import { mayEnd } from '../kernel/rules.js';
import type { Renaming } from '../kernel/symmetry.js';
import { PairMemo } from './pair-memo.js';
import { StateTable } from './state-table.js';

export const LONGEST_FORCED_RUN = 8;
const MOST_PAIRS_KEPT = 2 ** 22;
const MOST_CATCH_UPS_KEPT = 2 ** 18;
const NO_MOVES: readonly Move<number>[] = [];

interface ConfigRow<Response> {
  readonly config: unknown;
  key?: string;
  /** By request. */
  responses?: (Response | undefined)[];
  mentions?: readonly number[];
  finish?: number;
  ready?: boolean;
  moves?: readonly Move<number>[];
}

/** One side's configurations as numbers from 0. Each question about one is put to the rules only once. */
export class ConfigTable<Response> {
  protected readonly rows: Interner<ConfigRow<Response>>;
  /** Present if the rules have numeric keys, which then find the rows in place of keys in text. */
  readonly #numericKeys?: StateTable;
  readonly #numericKey: number[] = [];
  readonly #idOfKey: number[] = [];

  /** `respond` works out what the engine needs to know about a request in a configuration. */
  constructor(
    private readonly configs: Configs<unknown>,
    private readonly respond: (id: number, request: number) => Response,
    budget: Budget,
    limit?: InternerLimit,
  ) {
    this.rows = new Interner(limit);
    if (configs.numericKey) this.#numericKeys = new StateTable(budget);
  }

  get size(): number {
    return this.rows.size;
  }

  intern(config: unknown): number {
    if (this.configs.numericKey === undefined) {
      const key = this.configs.key(config);
      return this.rows.find(key) ?? this.rows.add(key, newRow(config, key));
    }
    const length = this.configs.numericKey(config, this.#numericKey);
    const key = (this.#numericKeys as StateTable).intern(this.#numericKey, length);
    this.#idOfKey[key] ??= this.rows.append(newRow(config));
    return this.#idOfKey[key];
  }

  config(id: number): unknown {
    return this.rows.items[id].config;
  }

  key(id: number): string {
    const row = this.rows.items[id];
    row.key ??= this.configs.key(row.config);
    return row.key;
  }

  /** Each request once. */
  mentions(id: number): readonly number[] {
    const row = this.rows.items[id];
    row.mentions ??= [...new Set(this.configs.mentions(row.config))];
    return row.mentions;
  }

  finish(id: number): number {
    const row = this.rows.items[id];
    row.finish ??= this.configs.finish(row.config);
    return row.finish;
  }

  allows(id: number, request: number): boolean {
    return this.configs.allows?.(this.config(id), request) ?? true;
  }

  mayEnd(id: number): boolean {
    return mayEnd(this.configs, this.config(id));
  }

  response(id: number, request: number): Response {
    const row = this.rows.items[id];
    row.responses ??= [];
    row.responses[request] ??= this.respond(id, request);
    return row.responses[request];
  }
}

/** With every field, so that all rows have one shape. */
function newRow<Response>(config: unknown, key?: string): ConfigRow<Response> {
  return {
    config,
    key,
    responses: undefined,
    mentions: undefined,
    finish: undefined,
    ready: undefined,
    moves: undefined,
  };
}

export interface RulesTableOptions<Response> {
  respond(id: number, request: number): Response;
  /** The renaming with this number, which must name every request that configuration `id` mentions. */
  renamingOf(id: number, renaming: number): Renaming;
  /** Spends more memory on remembering renamings and catch-ups, for a solver whose inner loops ask for them. */
  readonly isDense?: boolean;
}

/** A `ConfigTable` that also remembers moves, renamings and dominance, for the exact solvers. */
export class RulesTable<Response> extends ConfigTable<Response> {
  /** From a configuration and a renaming's number to the renamed configuration. */
  readonly renamed: PairMemo;
  /** `Rules.catchUp`. */
  readonly catchUp: PairMemo;

  constructor(
    private readonly rules: Rules,
    budget: Budget,
    { respond, renamingOf, isDense }: RulesTableOptions<Response>,
  ) {
    super(rules, respond, budget);
    const rename = (id: number, renaming: number): number => this.#rename(id, renamingOf(id, renaming));
    const catchUp = (from: number, to: number): number => this.catchUpOnce(from, to);
    this.renamed = new PairMemo(budget, rename, MOST_PAIRS_KEPT, isDense);
    this.catchUp = new PairMemo(budget, catchUp, isDense ? MOST_PAIRS_KEPT : MOST_CATCH_UPS_KEPT, isDense);
  }

  ready(id: number): boolean {
    const row = this.rows.items[id];
    row.ready ??= this.rules.ready(row.config);
    return row.ready;
  }

  moves(id: number): readonly Move<number>[] {
    const row = this.rows.items[id];
    row.moves ??= this.internMoves(this.rules.moves(row.config));
    return row.moves;
  }

  /** Each move takes along the forced ones after it, since a configuration that leaves no choice needs no number. */
  internMoves(moves: readonly Move<unknown>[]): readonly Move<number>[] {
    if (moves.length === 0) return NO_MOVES;
    return moves.map(({ config, cost }) => {
      for (let run = 0; run < LONGEST_FORCED_RUN && !this.rules.ready(config); run++) {
        const onward = this.rules.moves(config);
        if (onward.length !== 1) break;
        config = onward[0].config;
        cost += onward[0].cost;
      }
      return { config: this.intern(config), cost };
    });
  }

  /** `catchUp` without its memory, for a pair that is unlikely to come again. */
  catchUpOnce(from: number, to: number): number {
    return this.rules.catchUp(this.config(from), this.config(to));
  }

  #rename(id: number, renaming: Renaming): number {
    if (this.mentions(id).every((request) => renaming[request] === request)) return id;
    return this.intern(this.rules.rename(this.config(id), renaming));
  }
}

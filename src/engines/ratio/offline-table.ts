import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import type { Move, Rules } from '../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../kernel/symmetry.js';
import { PairMemo } from './pair-memo.js';

const LONGEST_FORCED_RUN = 8;
const MOST_RENAMES_KEPT = 2 ** 22;
const MOST_CATCH_UPS_KEPT = 2 ** 18;
const NO_MOVES: readonly Move<number>[] = [];

interface Row {
  readonly config: unknown;
  readonly ready: boolean;
  moves?: readonly Move<number>[];
  /** By request. */
  arrivals?: (readonly Move<number>[] | undefined)[];
  finishing?: number;
}

/** The offline side's configurations as numbers from 0. Each question is put to the rules once. */
export class OfflineTable {
  readonly #rows = new Interner<Row>();
  readonly #renames: PairMemo;
  readonly #catchUps: PairMemo;

  constructor(
    private readonly rules: Rules,
    private readonly symmetry: Symmetry,
    private readonly renamings: readonly Renaming[],
    budget: Budget,
  ) {
    this.#renames = new PairMemo(budget, MOST_RENAMES_KEPT, (config, renaming) => this.#renamed(config, renaming));
    this.#catchUps = new PairMemo(budget, MOST_CATCH_UPS_KEPT, (from, to) =>
      rules.catchUp(this.#config(from), this.#config(to)),
    );
  }

  get bytes(): number {
    return this.#renames.bytes + this.#catchUps.bytes;
  }

  number(config: unknown): number {
    return this.#rows.intern(this.rules.key(config), { config, ready: this.rules.ready(config) });
  }

  key(config: number): string {
    return this.rules.key(this.#config(config));
  }

  mentions(config: number): readonly number[] {
    return this.rules.mentions(this.#config(config));
  }

  ready(config: number): boolean {
    return this.#rows.items[config].ready;
  }

  arrive(config: number, request: number): readonly Move<number>[] {
    const row = this.#rows.items[config];
    row.arrivals ??= [];
    row.arrivals[request] ??= this.#numbered(this.rules.arrive(row.config, request));
    return row.arrivals[request];
  }

  moves(config: number): readonly Move<number>[] {
    const row = this.#rows.items[config];
    row.moves ??= this.#numbered(this.rules.moves(row.config));
    return row.moves;
  }

  finishing(config: number): number {
    const row = this.#rows.items[config];
    row.finishing ??= this.rules.finish(row.config);
    return row.finishing;
  }

  /** The configuration under a renaming of the policy's. */
  rename(config: number, renaming: number): number {
    return this.#renames.get(config, renaming);
  }

  /** A renaming of the policy's that also names the requests which only this side knows. */
  fullRenaming(config: number, renaming: number): Renaming {
    return this.symmetry.extend(this.renamings[renaming], this.mentions(config));
  }

  catchUp(from: number, to: number): number {
    return this.#catchUps.get(from, to);
  }

  #renamed(config: number, ofPolicy: number): number {
    const mentioned = this.mentions(config);
    const renaming = this.symmetry.extend(this.renamings[ofPolicy], mentioned);
    if (mentioned.every((request) => renaming[request] === request)) return config;
    return this.number(this.rules.rename(this.#config(config), renaming));
  }

  #config(config: number): unknown {
    return this.#rows.items[config].config;
  }

  #numbered(moves: readonly Move<unknown>[]): readonly Move<number>[] {
    return moves.length === 0 ? NO_MOVES : moves.map((move) => this.#withForcedMoves(move));
  }

  /** A configuration that leaves no choice needs no state of its own. */
  #withForcedMoves(move: Move<unknown>): Move<number> {
    let { config, cost } = move;
    for (let run = 0; run < LONGEST_FORCED_RUN && !this.rules.ready(config); run++) {
      const onward = this.rules.moves(config);
      if (onward.length !== 1) break;
      config = onward[0].config;
      cost += onward[0].cost;
    }
    return { config: this.number(config), cost };
  }
}

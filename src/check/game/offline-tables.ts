import { Rejection } from '../../kernel/errors.js';
import type { Strategy } from '../../kernel/evidence.js';
import { remembered } from '../../kernel/remembered.js';
import { type Move, mayEnd, type Rules } from '../../kernel/rules.js';
import { type Known, memoisedRules } from '../memo.js';
import { LeastCosts } from './least-costs.js';
import { isNamed, type OrderNaming, type StrategyTurn } from './unfold.js';

const MOST_STEPS_TRIED = 8;

export type KnownEntries = readonly Move<Known>[];

/** What a strategy of any kind says of its work functions. */
interface SavedTables extends Pick<Strategy, 'tables'> {
  readonly states: readonly { readonly table: number }[];
}

/** The optimum's side of a strategy's accounts. */
export interface OfflineAccounts {
  /** What the offline side pays on a turn. States must be asked about in order. */
  rise(state: number, turn: Omit<StrategyTurn, 'reply'>): number;
  /** Whether a listed schedule can go on with this request. */
  allows(state: number, request: number): boolean;
  /** What it still pays if the sequence ends in this state. Undefined if it may not. */
  finish(state: number): number | undefined;
}

interface Step {
  readonly naming: OrderNaming;
  readonly to: number;
  readonly rise: number;
  /** An earlier one with the same table and request. */
  readonly other?: Step;
}

/**
 * Confirms a strategy's work functions under the offline rules. Every entry must be the end of a real
 * schedule, so the rises never understate the optimum. If the tables are `complete`, every other
 * schedule must be dominated by an entry, so the rises never overstate it either.
 */
export class OfflineTables implements OfflineAccounts {
  private readonly rules: Rules<Known>;
  /** By table, from when a move first leads to it. */
  readonly #entries: KnownEntries[] = [];
  /** By table, and then by request: the latest step that was confirmed. */
  readonly #steps: (Step | undefined)[][];
  /** By configuration: what each naming makes of it, or null if it forgets one of its requests. */
  readonly #renamed = new Map<OrderNaming, (Known | null)[]>();
  /** What the step in hand has reached, and the same under its new names. */
  readonly #reached = new LeastCosts();
  readonly #named = new LeastCosts();

  constructor(
    private readonly strategy: SavedTables,
    rules: Rules,
    private readonly complete: boolean,
    start: OrderNaming,
  ) {
    this.#steps = strategy.tables.map(() => []);
    this.rules = memoisedRules(rules);
    const [{ table }] = strategy.states;
    this.#reached.lower(this.rules.start, 0);
    // No turn accounts for this rise, so a cost here would be charged to the optimum of every sequence.
    if (this.#enter(table, start) !== 0) flaw(table, 'has a wrong cost');
  }

  rise(state: number, { request, naming, next }: Omit<StrategyTurn, 'reply'>): number {
    const from = this.strategy.states[state].table;
    const to = this.strategy.states[next].table;
    const latest = this.#steps[from][request];
    for (let step = latest, tried = 0; step !== undefined && tried < MOST_STEPS_TRIED; step = step.other, tried++) {
      if (step.naming === naming && step.to === to) return step.rise;
    }
    this.#reached.advance(this.rules, this.#entries[from], request);
    const rise = this.#enter(to, naming);
    this.#steps[from][request] = { naming, to, rise, other: latest };
    return rise;
  }

  allows(state: number, request: number): boolean {
    const entries = this.#entries[this.strategy.states[state].table];
    return entries.some(({ config }) => this.rules.allows?.(config, request) ?? true);
  }

  finish(state: number): number | undefined {
    const entries = this.#entries[this.strategy.states[state].table];
    if (!mayEnd(this.rules, entries[0].config)) return undefined;
    return cheapestFinish(this.rules, entries);
  }

  /** Confirms that the table lists what was reached, and returns by how much its costs are lower. */
  #enter(table: number, naming: OrderNaming): number {
    const reached = this.#reached;
    const named = this.#named;
    const renamed = remembered(this.#renamed, naming, () => []);
    let ready = 0;
    named.clear();
    for (let place = 0; place < reached.size; place++) {
      const config = reached.at(place);
      if (!config.ready) continue;
      ready++;
      if (renamed[config.id] === undefined) renamed[config.id] = this.#rename(config, naming);
      const twin = renamed[config.id];
      if (twin !== null) named.lower(twin, reached.costOf(config));
    }

    this.#entries[table] ??= this.#listed(table);
    const entries = this.#entries[table];
    const rise = named.costOf(entries[0].config) - entries[0].cost;
    for (const { config, cost } of entries) {
      if (named.costOf(config) === Infinity) unreached(table, config.key);
      if (named.costOf(config) - cost !== rise) flaw(table, 'has a wrong cost');
    }
    // The entries are different configurations, so a table with as many as were reached leaves none out.
    if (this.complete && entries.length < ready) this.#requireCovers(table, renamed);
    return rise;
  }

  #rename(config: Known, { renaming }: OrderNaming): Known | null {
    return isNamed(this.rules, config, renaming) ? this.rules.rename(config, renaming) : null;
  }

  /** The file's keys stand only for configurations that the rules have just made. */
  #listed(table: number): KnownEntries {
    const listed = this.strategy.tables[table];
    if (listed === undefined) throw new Rejection(`there is no table ${table}`);
    const byKey = new Map(this.#named.configs().map((config) => [config.key, config]));
    const entries = listed.map(([key, cost]) => ({ config: byKey.get(key) ?? unreached(table, key), cost }));
    if (new Set(entries.map(({ config }) => config)).size < entries.length) flaw(table, 'lists a configuration twice');
    return entries;
  }

  #requireCovers(table: number, renamed: readonly (Known | null)[]): void {
    const reached = this.#reached;
    const listed = new Set<Known | null>(this.#entries[table].map(({ config }) => config));
    const ready = reached.configs().filter((config) => config.ready);
    const kept = ready.filter(({ id }) => listed.has(renamed[id]));
    for (const config of ready) {
      const dominates = (other: Known): boolean => {
        const lead = reached.costOf(config) - reached.costOf(other);
        return lead >= 0 && this.rules.catchUp(other, config) <= lead;
      };
      if (!kept.includes(config) && !kept.some(dominates)) flaw(table, 'leaves out a schedule that may be optimal');
    }
  }
}

export function cheapestFinish(rules: Rules<Known>, entries: KnownEntries): number {
  return entries.reduce((least, { config, cost }) => Math.min(least, cost + rules.finish(config)), Infinity);
}

function unreached(table: number, key: string): never {
  return flaw(table, `lists "${key}", which no schedule reaches`);
}

export function flaw(table: number, complaint: string): never {
  throw new Rejection(`table ${table} ${complaint}`);
}

import type { Budget } from '../../kernel/budget.js';
import { demand } from '../../kernel/errors.js';
import type { SavedOrigin } from '../../kernel/evidence.js';
import { remembered } from '../../kernel/remembered.js';
import type { Rules } from '../../kernel/rules.js';
import { type Known, memoisedRules } from '../memo.js';
import { LeastCosts } from './least-costs.js';
import { madeConfigs } from './made-configs.js';
import { cheapestFinish, flaw, type KnownEntries, type OfflineAccounts } from './offline-tables.js';
import type { OrderNaming, StrategyTurn, UnfoldedStrategy } from './unfold.js';

/**
 * The tables of a defence that keeps only summaries of the work function. Their entries need not be real schedules.
 * A turn's rise is the most that can be added to the next table so that it still dominates every schedule that
 * continues an entry. So the rises may understate the optimum, and never overstate it.
 */
export class SummaryTables implements OfflineAccounts {
  readonly #rules: Rules<Known>;
  /** By table. */
  readonly #entries: readonly KnownEntries[];
  /** By configuration: what each naming makes of it. */
  readonly #renamed = new Map<OrderNaming, Known[]>();
  readonly #reached = new LeastCosts();

  constructor(
    private readonly defence: UnfoldedStrategy,
    origins: readonly SavedOrigin[],
    rules: Rules,
    budget: Budget,
  ) {
    // An entry that no schedule reaches would not tell which requests may follow.
    demand(rules.allows === undefined && rules.mayEnd === undefined, 'summaries need input without restrictions');
    this.#rules = memoisedRules(rules);
    const byKey = new Map(madeConfigs(origins, this.#rules, defence, budget).map((config) => [config.key, config]));
    this.#entries = defence.saved.tables.map((listed, table) =>
      listed.map(([key, cost]) => ({
        config: byKey.get(key) ?? flaw(table, `lists "${key}", which is not made`),
        cost,
      })),
    );
    this.#reached.lower(this.#rules.start, 0);
    demand(this.#riseInto(0, defence.start) >= 0, 'the first table does not dominate the start');
  }

  rise(state: number, { request, naming, next }: Omit<StrategyTurn, 'reply'>): number {
    this.#reached.advance(this.#rules, this.#entriesOf(state), request);
    return this.#riseInto(next, naming);
  }

  allows(): boolean {
    return true;
  }

  finish(state: number): number {
    return cheapestFinish(this.#rules, this.#entriesOf(state));
  }

  #entriesOf(state: number): KnownEntries {
    const entries = this.#entries[this.defence.saved.states[state].table];
    demand(entries !== undefined, `state ${state} has no table`);
    return entries;
  }

  #riseInto(state: number, naming: OrderNaming): number {
    const { table } = this.defence.saved.states[state];
    const entries = this.#entriesOf(state);
    // Such an entry would tell apart requests that one stand-in covers.
    if (entries.some(({ config }) => config.mentions.some((name) => !naming.inUse.includes(name)))) {
      flaw(table, 'mentions a request that is not in use');
    }
    const reached = this.#reached;
    let rise = Infinity;
    for (const config of reached.configs()) {
      if (!config.ready) continue;
      rise = Math.min(rise, reached.costOf(config) - this.#costAt(entries, this.#rename(config, naming)));
    }
    if (!Number.isSafeInteger(rise)) flaw(table, 'leaves out a schedule that may be optimal');
    return rise;
  }

  /** The least that any entry pays to stand in for the configuration. */
  #costAt(entries: KnownEntries, to: Known): number {
    let least = Infinity;
    for (const { config, cost } of entries) {
      if (cost < least) least = Math.min(least, config === to ? cost : cost + this.#rules.catchUp(config, to));
    }
    return least;
  }

  /** What the naming forgets gets names that are not in use. */
  #rename(config: Known, naming: OrderNaming): Known {
    const renamed = remembered(this.#renamed, naming, () => []);
    renamed[config.id] ??= this.#rules.rename(config, this.defence.symmetry.extend(naming.renaming, config.mentions));
    return renamed[config.id];
  }
}

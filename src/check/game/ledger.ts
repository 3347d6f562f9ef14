import { formatRatio, type Ratio } from '../../kernel/ratio.js';
import type { StrictTerms } from '../../kernel/strict-terms.js';
import type { OfflineTables } from './offline-tables.js';
import { FlawedStrategy, type UnfoldedStrategy } from './unfold.js';

/** One turn's costs. */
export interface Account {
  readonly next: number;
  readonly online: bigint;
  readonly offline: bigint;
  /**
   * For the ratio p/q: q·online − p·offline, less the fall in potential. Potentials cancel around a
   * cycle, so a sign that every turn has is the sign of every cycle. Infinity is 1/0.
   */
  readonly slack: bigint;
}

/** Keeps a strategy's accounts at one ratio. States must be asked about in order. */
export class Ledger {
  readonly #p: bigint;
  readonly #q: bigint;
  readonly #scale: bigint;

  constructor(
    private readonly strategy: UnfoldedStrategy,
    private readonly tables: OfflineTables,
    private readonly ratio: Ratio,
    private readonly strict: StrictTerms | undefined,
  ) {
    [this.#p, this.#q] = ratio === 'inf' ? [1n, 0n] : [ratio.s * ratio.n, ratio.d];
    this.#scale = BigInt(strict?.scale ?? 1);
  }

  turns(state: number): Account[] {
    const { turns } = this.strategy.positions[state];
    return turns.map((turn) => this.#account(state, turn.next, turn.reply.cost, this.tables.rise(state, turn), 0));
  }

  /** Ending the sequence counts as a turn back to the start, so each sequence is a cycle. Only in a strict game. */
  endings(state: number): Account[] {
    if (this.strict === undefined) return [];
    const online = this.strategy.rules.finish(this.strategy.positions[state].config);
    return [this.#account(state, 0, online, this.tables.finish(state), this.strict.allowance)];
  }

  unbalanced(state: number, { next }: Account): FlawedStrategy {
    return new FlawedStrategy(`the potentials do not show ${formatRatio(this.ratio)} from state ${state} to ${next}`);
  }

  #account(state: number, next: number, paid: number, rise: number, allowance: number): Account {
    const { states } = this.strategy.saved;
    const online = BigInt(paid) * this.#scale - BigInt(allowance);
    const offline = BigInt(rise) * this.#scale;
    const fall = BigInt(states[state].potential) - BigInt(states[next].potential);
    return { next, online, offline, slack: this.#q * online - this.#p * offline - fall };
  }
}

import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { Rejection } from '../../kernel/errors.js';
import { type Strategy, type StrictTerms, strictTerms } from '../../kernel/evidence.js';
import { hasCycle } from '../../kernel/has-cycle.js';
import { type Objective, termsOf } from '../../kernel/objective.js';
import { formatRatio, type Ratio } from '../../kernel/ratio.js';
import { gameModel } from '../../kernel/robust.js';
import type { Statement } from '../../kernel/statement.js';
import { type Exact, exactOf, plus, signOf, times } from '../potential/exact.js';
import { type OfflineAccounts, OfflineTables } from './offline-tables.js';
import { SummaryTables } from './summary-tables.js';
import { requireAnswers, UnfoldedStrategy } from './unfold.js';

// What is confirmed of a deterministic strategy. No configuration or cost comes from the file: all are made again from
// the problem's start. `Account` defines the slack of a turn.
//
// Of an attack:
// - each state makes one request and lists every legal reply, or in a strict game ends the sequence;
// - each entry of a table is the end of a real schedule, at the stated cost;
// - every slack is at least 0, and there is no cycle on which the player pays nothing.
//
// Of a defence:
// - each state has one legal reply to every request worth trying;
// - the tables are real as above, and every other schedule is dominated by an entry. Summaries need only the latter;
// - every slack is at most 0, and in a strict game so is that of ending wherever the sequence may end.
//
// Both trust the problem's rules and symmetry. The player's rules list only lazy moves, since putting a move off costs
// nothing. A defence also trusts the problem's dominance rule.

/** What one turn adds to the two terms of the ratio. Only the signs are kept: -1, 0 or 1. */
interface Account {
  readonly next: number;
  readonly numerator: number;
  readonly denominator: number;
  /**
   * For the ratio p/q: q·numerator − p·denominator, less the fall in potential. Potentials cancel around a
   * cycle, so a sign that every turn has is the sign of every cycle. Infinity is 1/0.
   */
  readonly slack: number;
}

/** Keeps a strategy's accounts at one ratio. States must be asked about in order. */
class Ledger {
  readonly #minusP: Exact;
  readonly #q: Exact;
  readonly #objective: Objective;
  readonly #strict?: StrictTerms;

  constructor(
    private readonly strategy: UnfoldedStrategy,
    private readonly tables: OfflineAccounts,
    private readonly ratio: Ratio,
    { subject: { model }, additive }: Statement,
  ) {
    const [p, q] = ratio === 'inf' ? [1n, 0n] : [ratio.s * ratio.n, ratio.d];
    [this.#minusP, this.#q] = [exactOf(new Fraction(-p)), exactOf(new Fraction(q))];
    this.#objective = model.objective;
    this.#strict = additive && strictTerms(additive, model);
  }

  turns(state: number): Account[] {
    const { turns } = this.strategy.positions[state];
    return turns.map((turn) => this.#account(state, turn.next, turn.reply.cost, this.tables.rise(state, turn), 0));
  }

  /** Ending the sequence counts as a turn back to the start, so each sequence is a cycle. Only in a strict game. */
  endings(state: number): Account[] {
    const offline = this.#strict && this.tables.finish(state);
    if (this.#strict === undefined || offline === undefined) return [];
    const online = this.strategy.rules.finish(this.strategy.positions[state].config);
    return [this.#account(state, 0, online, offline, this.#strict.allowance)];
  }

  unbalanced(state: number, { next }: Account): Rejection {
    return new Rejection(`the potentials do not show ${formatRatio(this.ratio)} from state ${state} to ${next}`);
  }

  #account(state: number, next: number, paid: number, rise: number, allowance: number): Account {
    const { states } = this.strategy.saved;
    const scale = this.#strict?.scale ?? 1;
    const [above, below] = termsOf(this.#objective, paid, rise);
    const numerator = plus(times(above, scale), -allowance);
    const denominator = times(below, scale);
    const weighed = plus(times(this.#q, numerator), times(this.#minusP, denominator));
    const slack = plus(weighed, plus(states[next].potential, -states[state].potential));
    return { next, numerator: signOf(numerator), denominator: signOf(denominator), slack: signOf(slack) };
  }
}

/** Throws a `Rejection` unless the adversary's strategy forces `lower` on every deterministic policy. */
export function checkAttack(strategy: Strategy, lower: Ratio, statement: Statement, budget: Budget): void {
  const model = gameModel(statement);
  const attack = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const ledger = new Ledger(attack, new OfflineTables(strategy, model.offline, false, attack.start), lower, statement);
  // A cycle gains on every smaller ratio unless all its turns are like this.
  const isIdle = ({ numerator, denominator, slack }: Account): boolean =>
    lower === 'inf' ? numerator === 0 : denominator === 0 && slack === 0;
  // Terms of both signs could cancel around a cycle, and hide that it is idle.
  const isShort = ({ numerator, denominator, slack }: Account): boolean =>
    slack < 0 || denominator < 0 || (lower === 'inf' && numerator < 0);

  const idleTargets = attack.positions.map(({ turns }, state) => {
    budget.check();
    if (turns.length > 0) requireEveryReply(attack, state);
    const accounts = turns.length > 0 ? ledger.turns(state) : ledger.endings(state);
    if (accounts.length === 0) throw new Rejection(`state ${state} makes no request`);
    const short = accounts.find(isShort);
    if (short !== undefined) throw ledger.unbalanced(state, short);
    return accounts.filter(isIdle).map(({ next }) => next);
  });
  if (hasCycle(idleTargets)) throw new Rejection('there is a cycle on which the player pays nothing');
}

function requireEveryReply(attack: UnfoldedStrategy, state: number): void {
  const position = attack.positions[state];
  const [{ request }] = position.turns;
  if (position.turns.some((turn) => turn.request !== request)) {
    throw new Rejection(`state ${state} makes more than one request`);
  }
  for (const [key, reply] of attack.replies(position, request)) {
    if (position.turns.some((turn) => turn.reply === reply)) continue;
    throw new Rejection(`state ${state} leaves out the reply "${key}" to request ${request}`);
  }
}

/** Throws a `Rejection` unless the player's strategy keeps the ratio at most `upper` on every sequence. */
export function checkDefence(strategy: Strategy, upper: Ratio, statement: Statement, budget: Budget): void {
  const model = gameModel(statement);
  const defence = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const tables: OfflineAccounts = strategy.summaries
    ? new SummaryTables(defence, strategy.summaries, model.offline, budget)
    : new OfflineTables(strategy, model.offline, true, defence.start);
  const ledger = new Ledger(defence, tables, upper, statement);
  for (const state of defence.positions.keys()) {
    budget.check();
    requireAnswers(defence, state, (request) => tables.allows(state, request));
    const excess = [...ledger.turns(state), ...ledger.endings(state)].find(({ slack }) => slack > 0);
    if (excess !== undefined) throw ledger.unbalanced(state, excess);
  }
}

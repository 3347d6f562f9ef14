import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/problem.js';
import type { Ratio } from '../../kernel/ratio.js';
import type { Strategy } from '../../kernel/strategy.js';
import type { StrictTerms } from '../../kernel/strict-terms.js';
import { type Account, Ledger } from './ledger.js';
import { OfflineTables } from './offline-tables.js';
import { FlawedStrategy, UnfoldedStrategy } from './unfold.js';

/** Throws `FlawedStrategy` unless the adversary's strategy forces `lower` on every deterministic policy. */
export function checkAttack(
  strategy: Strategy,
  lower: Ratio,
  model: Model,
  budget: Budget,
  strict?: StrictTerms,
): void {
  const attack = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const ledger = new Ledger(attack, new OfflineTables(strategy, model.offline, false, attack.start), lower, strict);
  // A cycle gains on every smaller ratio unless all its turns are like this.
  const isIdle = ({ online, offline, slack }: Account): boolean =>
    lower === 'inf' ? online === 0n : offline === 0n && slack === 0n;

  const idleTargets = attack.positions.map(({ turns }, state) => {
    budget.check();
    if (turns.length > 0) requireEveryReply(attack, state);
    const accounts = turns.length > 0 ? ledger.turns(state) : ledger.endings(state);
    if (accounts.length === 0) throw new FlawedStrategy(`state ${state} makes no request`);
    const short = accounts.find(({ online, slack }) => slack < 0n || (lower === 'inf' && online < 0n));
    if (short !== undefined) throw ledger.unbalanced(state, short);
    return accounts.filter(isIdle).map(({ next }) => next);
  });
  if (hasCycle(idleTargets)) throw new FlawedStrategy('there is a cycle on which the player pays nothing');
}

function requireEveryReply(attack: UnfoldedStrategy, state: number): void {
  const position = attack.positions[state];
  const [{ request }] = position.turns;
  if (position.turns.some((turn) => turn.request !== request)) {
    throw new FlawedStrategy(`state ${state} makes more than one request`);
  }
  for (const [key, reply] of attack.replies(position, request)) {
    if (position.turns.some((turn) => turn.reply === reply)) continue;
    throw new FlawedStrategy(`state ${state} leaves out the reply "${key}" to request ${request}`);
  }
}

/** Removes states that nothing enters. Any that remain lie on or after a cycle. */
function hasCycle(targets: readonly (readonly number[])[]): boolean {
  const entering = new Int32Array(targets.length);
  for (const target of targets.flat()) entering[target]++;
  const removed = [...targets.keys()].filter((state) => entering[state] === 0);
  for (const state of removed) {
    for (const target of targets[state]) {
      if (--entering[target] === 0) removed.push(target);
    }
  }
  return removed.length < targets.length;
}

import type { Budget } from '../../core/budget.js';
import type { Model } from '../../core/problem.js';
import { formatRatio, type Ratio } from '../../core/ratio.js';
import type { Strategy } from '../../simulate/strategy/strategy.js';
import { FlawedStrategy, type Position, UnfoldedStrategy } from '../../simulate/strategy/unfold.js';
import { OfflineTables } from './offline-tables.js';
import { slack } from './slack.js';

/** Throws `FlawedStrategy` unless the adversary's strategy forces `lower` on every deterministic policy. */
export function checkAttack(strategy: Strategy, lower: Ratio, model: Model, budget: Budget): void {
  const attack = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const tables = new OfflineTables(strategy, model.offline, false, attack.start);
  for (const [state, position] of attack.positions.entries()) {
    budget.check();
    requireEveryReply(attack, state);
    for (const turn of position.turns) {
      if (slack(strategy, lower, state, turn, tables.rise(state, turn)) >= 0n) continue;
      throw new FlawedStrategy(`the potentials do not show ${formatRatio(lower)} from state ${state} to ${turn.next}`);
    }
  }
  if (hasFreeCycle(attack.positions)) throw new FlawedStrategy('there is a cycle on which the player pays nothing');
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

/** Removes states that no free turn enters. Any that remain lie on or after a free cycle. */
function hasFreeCycle(positions: readonly Position[]): boolean {
  const freeTargets = positions.map(({ turns }) => turns.filter(({ reply }) => reply.cost === 0).map(({ next }) => next));
  const entering = new Int32Array(positions.length);
  for (const target of freeTargets.flat()) entering[target]++;
  const removed = [...positions.keys()].filter((state) => entering[state] === 0);
  for (const state of removed) {
    for (const target of freeTargets[state]) {
      if (--entering[target] === 0) removed.push(target);
    }
  }
  return removed.length < positions.length;
}

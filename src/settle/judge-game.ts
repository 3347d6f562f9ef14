import { checkAttack } from '../check/game/check-attack.js';
import { checkDefence } from '../check/game/check-defence.js';
import type { Report } from '../common/progress.js';
import { solveGame } from '../engines/game/solve-game.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { compareToBound } from '../kernel/expression/bound.js';
import type { Model, Problem } from '../kernel/problem.js';
import { formatRatio, type Ratio, ZERO } from '../kernel/ratio.js';
import type { Strategies, Strategy } from '../kernel/strategy.js';
import { strictTerms } from '../kernel/strict-terms.js';
import type { Verdict } from '../kernel/verdict.js';
import { type Claimed, weakest } from './judge-witness.js';

/** Once the claims are settled, the game is still solved whole if it has no more states than this. */
const BRIEF_PATIENCE = 20_000;

export interface GameJudgement {
  /** Absent if nothing was claimed. */
  readonly verdict?: Verdict;
  readonly lower: Ratio;
  readonly upper?: Ratio;
  readonly states: number;
  readonly method: string;
  /** The limit that came first. */
  readonly stopped?: string;
  /** The strategies that show both bounds. The checker has accepted them. */
  readonly entry: Entry & Strategies;
}

interface Bracket {
  lower: Ratio;
  upper?: Ratio;
  states: number;
  attack?: Strategy;
  defence?: Strategy;
  stopped?: string;
}

/** The best ratio of any deterministic policy, and what it says of the claims. `additive` makes the game strict. */
export function judgeGame(
  problem: Problem,
  model: Model,
  claimed: Claimed,
  budget: Budget,
  report: Report,
  patience = BRIEF_PATIENCE,
): GameJudgement {
  const bracket: Bracket = { lower: ZERO, states: 0 };
  const isEnough = (): boolean =>
    bracket.states > patience && ['proved', 'refuted'].includes(verdictOn(bracket, claimed) ?? '');
  try {
    for (const stage of narrow(bracket, model, claimed, budget)) {
      report({ stage, states: bracket.states, lower: formatRatio(bracket.lower) });
      if (isEnough()) break;
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    bracket.stopped = thrown.message;
  }

  const { lower, upper, states, attack, defence, stopped } = bracket;
  const entry = {
    kind: 'game' as const,
    problem: problem.name,
    params: model.params,
    lower: formatRatio(lower),
    upper: upper && formatRatio(upper),
    additive: claimed.additive && formatRatio(claimed.additive),
    attack,
    defence,
  };
  return {
    verdict: verdictOn(bracket, claimed),
    lower,
    upper,
    states,
    method: methodOf(bracket, model),
    stopped,
    entry,
  };
}

/** Moves a bound only after the checker has accepted its strategy. Yields what it does next. */
function* narrow(bracket: Bracket, model: Model, { additive }: Claimed, budget: Budget): Generator<string> {
  const strict = additive && strictTerms(additive, model);
  for (const finding of solveGame(model, budget, strict)) {
    if (finding.kind === 'progress') {
      bracket.states = Math.max(bracket.states, finding.states);
      yield finding.stage;
      continue;
    }
    const { ratio, strategy } = finding;
    if (finding.kind === 'attack') {
      yield "checking the adversary's strategy";
      checkAttack(strategy, ratio, model, budget, strict);
      Object.assign(bracket, { lower: ratio, attack: strategy, upper: ratio === 'inf' ? ratio : undefined });
    } else {
      yield "checking the player's strategy";
      checkDefence(strategy, ratio, model, budget, strict);
      Object.assign(bracket, { upper: ratio, defence: strategy });
    }
  }
}

function verdictOn({ lower, upper }: Bracket, { atLeast, bound }: Claimed): Verdict | undefined {
  const top = upper ?? 'inf';
  return weakest([
    atLeast &&
      decide(['equal', 'above'].includes(compareToBound(lower, atLeast)), compareToBound(top, atLeast) === 'below'),
    bound && decide(['equal', 'below'].includes(compareToBound(top, bound)), compareToBound(lower, bound) === 'above'),
  ]);
}

function decide(holds: boolean, fails: boolean): Verdict {
  if (holds) return 'proved';
  return fails ? 'refuted' : 'inconclusive';
}

function methodOf({ upper, states, attack }: Bracket, model: Model): string {
  if (upper !== undefined) return `the whole game, ${states} states`;
  const game = model.player().restriction ? 'the game with a restricted adversary' : 'part of the game';
  return `${game}, ${states} states${attack ? `; an adversary of ${attack.states.length}` : ''}`;
}

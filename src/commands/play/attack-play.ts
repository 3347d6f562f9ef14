import Fraction from 'fraction.js';
import { type OrderNaming, type StrategyTurn, UnfoldedStrategy } from '../../check/game/unfold.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Strategy } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import type { Rules, WorkFunction } from '../../kernel/rules.js';
import type { Renaming } from '../../kernel/symmetry.js';
import { inverse } from '../../tables/spelling.js';
import type { PlayPosition } from './best-line.js';

/** One moment of a play against an adversary, in literal requests. It never changes. */
export interface AttackPlay {
  /** The player's rules, and its configuration in their terms. */
  readonly rules: Rules;
  readonly config: unknown;
  /** What the adversary asks next. Undefined where it ends the sequence. */
  readonly request: number | undefined;
  /** The player's legal replies to that request, the cheapest first. */
  replies(): AttackReply<this>[];
}

export interface AttackReply<Play = AttackPlay> {
  /** In the model's units. */
  readonly cost: number;
  readonly after: Play;
}

/** The same against a strategy, which leaves nothing to chance. */
export interface StrategyPlay extends AttackPlay {
  /** The strategy's state. */
  readonly state: number;
  /** The work function, in the state's names. The strategy's own tables may overstate the optimum. */
  readonly optimum: unknown;
  /** How far the last request raised its minimum. */
  readonly rise: number;
  /** What the player still pays if the sequence ends here. */
  readonly finish: number;
}

interface Opposed {
  readonly attack: UnfoldedStrategy;
  readonly workFunction: WorkFunction;
}

/** Throws a `Rejection` if the strategy breaks the model's rules. */
export function startAttack(strategy: Strategy, model: Model, budget: Budget): StrategyPlay {
  const attack = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const { workFunction, symmetry } = model;
  const mentioned = [...attack.start.order, ...workFunction.mentions(workFunction.start)];
  const literals: (number | undefined)[] = [];
  for (const request of [...mentioned, ...inverse(attack.start.renaming)]) {
    if (request !== undefined && request < symmetry.size) literals[request] = request;
  }
  return enter({ attack, workFunction }, 0, attack.start, literals, { config: workFunction.start, cost: 0 });
}

/** `before` gives the literal request behind each name, and `optimum` is in those names. Both are renamed for `state`. */
function enter(
  opposed: Opposed,
  state: number,
  naming: OrderNaming,
  before: Renaming,
  optimum: { readonly config: unknown; readonly cost: number },
): StrategyPlay {
  const { attack, workFunction } = opposed;
  const { rules, symmetry, positions } = attack;
  const { config, turns } = positions[state];
  // In ascending order, so that equal work functions get equal names.
  const mentioned = workFunction.mentions(optimum.config).toSorted((left, right) => left - right);
  const renaming = symmetry.extend(naming.renaming, mentioned);
  const literalsBefore = symmetry.extend(before, [...naming.order, ...mentioned]);
  const known = inverse(renaming).map((old) => (old === undefined ? old : literalsBefore[old]));
  const table = workFunction.rename(optimum.config, renaming);
  const asked = turns.slice(0, 1).map(({ request }) => request);
  const literals = symmetry.extend(known, asked);
  return {
    rules,
    state,
    optimum: table,
    rise: optimum.cost,
    get config() {
      return rules.rename(config, known);
    },
    request: asked.length === 0 ? undefined : literals[asked[0]],
    finish: rules.finish(config),
    replies() {
      if (asked.length === 0) return [];
      const advanced = workFunction.advance(table, asked[0]);
      const replyOf = (turn: StrategyTurn): AttackReply<StrategyPlay> => ({
        cost: turn.reply.cost,
        after: enter(opposed, turn.next, turn.naming, literals, advanced),
      });
      return turns.map(replyOf).sort((left, right) => left.cost - right.cost);
    },
  };
}

/** The plays after each of these replies, the start first. A choice is an index of `replies`. */
export function repliesMade<Play extends AttackPlay>(start: Play, choices: readonly number[]): AttackReply<Play>[] {
  const made = [{ cost: 0, after: start }];
  for (const [time, choice] of choices.entries()) {
    const reply = made[time].after.replies()[choice];
    if (reply === undefined) throw new InputError('that reply is not legal here');
    made.push(reply);
  }
  return made;
}

/** For the search. A move is an index of `replies`. */
export function strategyPosition(play: StrategyPlay, workFunction: WorkFunction): PlayPosition<number> {
  return {
    key: `${play.state} ${workFunction.key(play.optimum)}`,
    options: () =>
      play.replies().map(({ cost, after }, move) => ({
        move,
        online: new Fraction(cost),
        offline: after.rise,
        after: strategyPosition(after, workFunction),
      })),
    ending: () => ({ online: new Fraction(play.finish), offline: workFunction.finish(play.optimum) }),
  };
}

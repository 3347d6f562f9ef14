import type Fraction from 'fraction.js';
import { demand } from './errors.js';
import type { Model } from './model.js';
import { competitiveRatio, type Objective } from './objective.js';
import { compareRatios, ONE, type Ratio, ZERO } from './ratio.js';
import { actionsWithin, type Move, mayEnd, type Rules, responses } from './rules.js';
import type { Statement } from './statement.js';

// The best consistency at a robustness is the value of an ordinary strict game. In it the player pays only at the end,
// and is let off if the predictions were wrong but it has kept the robustness. A policy has a ratio of c ≤ robustness in
// that game exactly if it is robust and c-consistent.

/** With gains, a player that is let off gains this many times what the optimum does. */
const WINDFALL = 1024;

/** The player's configuration, with all that decides what it pays in the end. */
interface Account {
  readonly own: Move<unknown>;
  /** The work function, and how far its minimum has risen. */
  readonly optimum: Move<unknown>;
  /** The state of the automaton of right predictions. Undefined once they are wrong. */
  readonly right: unknown;
}

/** The model in which a statement's game is played. Its player's `actual` rules charge what is really paid. */
export function gameModel({ subject: { model }, robust, additive }: Statement): Model {
  if (robust === undefined) return model;
  demand(
    model.rightPredictions !== undefined && additive !== undefined,
    'a robustness needs predictions and a strict game',
  );
  demand(robust.gte(ratioWhenLetOff(model.objective)), 'the robustness is too small');
  const { rules, restriction } = model.player();
  const { workFunction, objective } = model;
  const { input } = model.rightPredictions;

  const totals = ({ own, optimum }: Account): [number, number] => [
    own.cost + rules.finish(own.config),
    optimum.cost + workFunction.finish(optimum.config),
  ];
  const isBroken = (account: Account): boolean => {
    const ratio = competitiveRatio(objective, ...totals(account), additive.mul(model.costScale));
    return mayEnd(workFunction, account.optimum.config) && compareRatios(ratio, robust) > 0;
  };
  const after = (account: Account, request: number): Account[] => {
    // The adversary can end the sequence here and win, so nothing later is counted.
    if (isBroken(account)) return [account];
    const optimum = added(account.optimum, workFunction.advance(account.optimum.config, request));
    const right = account.right === undefined ? undefined : input.next(account.right, request);
    return responses(rules, account.own.config, request).map((move) => ({
      own: added(account.own, move),
      optimum,
      right,
    }));
  };

  const actual: Rules<Account> = {
    start: {
      own: { config: rules.start, cost: 0 },
      optimum: { config: workFunction.start, cost: 0 },
      right: input.start,
    },
    key({ own, optimum, right }) {
      const sides = [rules.key(own.config), own.cost, workFunction.key(optimum.config), optimum.cost];
      return JSON.stringify(right === undefined ? sides : [...sides, input.key(right)]);
    },
    mentions({ own, optimum, right }) {
      const predicted = right === undefined ? [] : (input.names?.mentions(right) ?? []);
      return [...new Set([...rules.mentions(own.config), ...workFunction.mentions(optimum.config), ...predicted])];
    },
    rename: ({ own, optimum, right }, renaming) => ({
      own: { ...own, config: rules.rename(own.config, renaming) },
      optimum: { ...optimum, config: workFunction.rename(optimum.config, renaming) },
      right: right === undefined || input.names === undefined ? right : input.names.rename(right, renaming),
    }),
    arrive: (account, request) =>
      after(account, request).map((config) => ({ config, cost: config.own.cost - account.own.cost })),
    moves: () => [],
    ready: () => true,
    finish: ({ own }) => rules.finish(own.config),
    catchUp: () => Infinity,
    picture: ({ own }) => rules.picture(own.config),
    actions: actionsWithin(rules, ({ own }) => own.config),
  };
  const forgiving: Rules<Account> = {
    ...actual,
    arrive: (account, request) => after(account, request).map((config) => ({ config, cost: 0 })),
    finish(account) {
      const [online, offline] = totals(account);
      if (isBroken(account) || (account.right !== undefined && input.mayEnd(account.right))) return online;
      return objective === 'cost' ? 0 : WINDFALL * offline;
    },
  };
  return { ...model, player: () => ({ rules: forgiving, actual, restriction }) };
}

/** What an attack that forces `ratio` in `gameModel` shows of the statement's ratio. */
export function forcedBy(ratio: Ratio, { subject, robust }: Statement): Ratio {
  if (robust === undefined) return ratio;
  if (compareRatios(ratio, robust) > 0) return 'inf';
  return compareRatios(ratio, ratioWhenLetOff(subject.model.objective)) > 0 ? ratio : ZERO;
}

/** A robustness below this could not be told from being let off. */
export function ratioWhenLetOff(objective: Objective): Fraction {
  return objective === 'cost' ? ZERO : ONE.div(WINDFALL);
}

function added(before: Move<unknown>, { config, cost }: Move<unknown>): Move<unknown> {
  return { config, cost: before.cost + cost };
}

import Fraction from 'fraction.js';
import { responses } from '../core/offline/responses.js';
import type { Configs, Rules } from '../core/offline/rules.js';
import { type Arrival, isRequest } from '../core/referee.js';
import { type Renaming, renamed } from '../core/symmetry.js';
import { rivalKey } from '../simulate/potential-table.js';
import type { PolicyStates } from './policy-states.js';
import { demand } from './rejection.js';

export interface Answer<Config> {
  readonly config: Config;
  readonly cost: Fraction;
}

/** What the policy is measured against. */
export interface OtherSide<Config = unknown> extends Omit<Configs<Config>, 'finish'> {
  /** Every whole answer to an arrival. */
  answers(config: Config, arrival: Arrival): Answer<Config>[];
  finish(config: Config): Fraction;
  /** See `Rules.catchUp`. */
  catchUp(from: Config, to: Config): number;
}

/** Every schedule that the problem's rules allow. */
export function offlineSide(rules: Rules): OtherSide {
  return {
    start: rules.start,
    key: (config) => rules.key(config),
    mentions: (config) => rules.mentions(config),
    rename: (config, renaming) => rules.rename(config, renaming),
    answers(config, { request, tag }) {
      const moves = isRequest(tag) ? responses(rules, config, request) : [{ config, cost: 0 }];
      return moves.map((move) => ({ config: move.config, cost: new Fraction(move.cost) }));
    },
    finish: (config) => new Fraction(rules.finish(config)),
    catchUp: (from, to) => rules.catchUp(from, to),
  };
}

export interface Rival {
  readonly state: number;
  /** By the second policy's name for a request: its name on the first policy's side. */
  readonly names: Renaming;
}

/** A second policy, which has one answer to each arrival. */
export function rivalSide(rival: PolicyStates): OtherSide<Rival> {
  const { symmetry } = rival.machine.subject.model;
  const following = (renaming: Renaming, names: Renaming): Renaming => {
    const moved: number[] = [];
    renaming.forEach((name, old) => {
      if (name !== undefined) moved[name] = renamed(old, names);
    });
    demand(symmetry.admits(renaming) && symmetry.admits(moved), 'a renaming of the second policy changes costs');
    return moved;
  };
  const literal = rival.startRenaming.map((_, request) => request);
  return {
    start: { state: 0, names: following(rival.startRenaming, literal) },
    key: ({ state, names }) => rivalKey(state, names),
    mentions: ({ names }) => names.filter((name) => name !== undefined),
    rename: ({ state, names }, renaming) => ({
      state,
      names: names.map((name) => (name === undefined ? name : renamed(name, renaming))),
    }),
    answers({ state, names }, { request, tag }) {
      const own = names.includes(request)
        ? names.indexOf(request)
        : symmetry.standIn(request, rival.states[state].inUse);
      demand(rival.machine.tags(rival.states[state], own).includes(tag), 'the two policies see different lookaheads');
      const { cost, branches } = rival.step(state, { request: own, tag });
      const withRequest = [...names];
      withRequest[own] = request;
      return [{ config: { state: branches[0].state, names: following(branches[0].renaming, withRequest) }, cost }];
    },
    finish({ state }) {
      const cost = rival.finish(state);
      demand(cost !== undefined, 'the two policies were promised different requests');
      return cost;
    },
    catchUp: () => Infinity,
  };
}

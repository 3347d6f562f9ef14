import { frozenCopy, NotPlain } from '../../common/plain-data.js';
import { IllegalMove } from '../../kernel/errors.js';
import type { Params, Policy } from '../../kernel/model.js';
import type { Objective } from '../../kernel/objective.js';
import type { Action, Coin, Referee } from '../../kernel/referee.js';
import type { Move } from '../../kernel/rules.js';
import { normaliser, ownState, pickFrom, withOnlyMembers } from '../refereeing.js';
import type { Board } from './contract.js';
import type { StateNode, StateSpace } from './state-space.js';

const MOVES_LISTED = 6;

/** Its functions are fields, so that a policy may take them off it. */
class RefereedBoard implements Board<unknown, Objective> {
  readonly #objective: Objective;
  readonly #legal: readonly Move<StateNode>[];

  constructor(
    readonly state: unknown,
    legal: readonly Move<StateNode>[],
    objective: Objective,
    readonly move: Board<unknown>['move'],
    readonly pick: Board<unknown>['pick'],
  ) {
    this.#legal = legal;
    this.#objective = objective;
  }

  get moves(): Board<unknown, Objective>['moves'] {
    if (this.#objective === 'gain')
      return this.#legal.map(({ config, cost }) => ({ to: config.state, gain: 0 - cost }));
    return this.#legal.map(({ config, cost }) => ({ to: config.state, cost }));
  }
}

withOnlyMembers(RefereedBoard.prototype, 'board', ['state', 'moves', 'move', 'pick']);

interface State {
  /** The problem's state, in a copy of its own. It comes first, because a snapshot renames pages as it meets them. */
  stand: unknown;
  readonly policy: unknown;
}

/** The problem's state within that of a referee. */
export function standOf(state: unknown): unknown {
  return frozenCopy((state as State).stand);
}

export function customReferee(space: StateSpace, policy: Policy, params: Params): Referee<State> {
  const { objective = 'cost' } = space.side.moves.definition;
  let log: Action[] | undefined;
  const chosenMove = (state: State, request: number, coin: Coin): Move<StateNode> => {
    const node = space.nodeOf(state.stand);
    const legal = space.moves(node, request);
    const moveTo = (to: unknown, action: string): Move<StateNode> => {
      const key = space.keyOf(to);
      const found = legal.find(({ config }) => config.key === key);
      if (found !== undefined) return found;
      const options = legal.slice(0, MOVES_LISTED).map(({ config }) => space.describe(config.state));
      const listed = `${options.join(', ')}${legal.length > MOVES_LISTED ? ' and more' : ''}`;
      const call = space.describeCall(node, request);
      throw new IllegalMove(`${action} ${space.describe(to)}, but ${call} allows only ${listed}`);
    };

    let chosen: Move<StateNode> | undefined;
    const move = (to: unknown): void => {
      if (chosen !== undefined) throw new IllegalMove('moved twice for one request');
      try {
        chosen = moveTo(to, 'moved to');
      } catch (thrown) {
        throw thrown instanceof NotPlain ? new IllegalMove(`moved to ${thrown.message}`) : thrown;
      }
    };
    const pick: Board<unknown>['pick'] = (from, weights) => pickFrom(from, coin, weights);
    const board = new RefereedBoard(node.state, legal, objective, move, pick);
    const returned = policy.serve(state.policy, space.requests.values[request], board, params);
    if (chosen !== undefined) return chosen;
    if (returned !== undefined) throw new IllegalMove('returned a value from serve. To move, call board.move(state)');
    return moveTo(node.state, 'made no move and so stayed at');
  };

  return {
    start: () => ({ stand: frozenCopy(space.start.state), policy: policy.init(params) }),
    arrive(state, request, coin) {
      const move = chosenMove(state, request, coin);
      log?.push(...space.actions(space.nodeOf(state.stand), request, move.config));
      state.stand = frozenCopy(move.config.state);
      return move.cost;
    },
    finish: ({ stand }) => space.finish(space.nodeOf(stand)),
    picture: ({ stand }) => space.picture(space.nodeOf(stand)),
    record(given) {
      log = given;
    },
    ownState,
    normalise: normaliser(policy),
  };
}

import { frozenCopy, NotPlain, stateText } from '../../common/plain-data.js';
import { idOf, type Page } from '../../kernel/page.js';
import type { Action, Picture } from '../../kernel/referee.js';
import type { Move } from '../../kernel/rules.js';
import { type Renaming, renamed } from '../../kernel/symmetry.js';
import { ask } from './definition.js';
import type { RequestList } from './request-list.js';
import type { SideQuestions } from './sides.js';

/** Past this many states and moves, nothing more is remembered, so an endless space cannot fill the memory. */
const MOST_REMEMBERED = 4_000_000;
/** A state takes about as much memory as this many moves. */
const WEIGHT_OF_STATE = 10;

export interface StateNode {
  /** The user's data, frozen. */
  readonly state: unknown;
  readonly key: string;
  /** By request, as far as they are remembered. */
  readonly moves: (readonly Move<StateNode>[] | undefined)[];
}

/** One side of a definition at fixed parameters. Every state and every answer of its functions passes through here. */
export class StateSpace {
  readonly start: StateNode;
  /** Set during the checker's pass. It is told of each state and request whose moves are used. */
  onUse?: (node: StateNode, request: number) => void;
  readonly #nodes = new Map<string, StateNode>();
  #remembered = 0;

  constructor(
    readonly side: SideQuestions,
    readonly requests: RequestList,
  ) {
    this.start = this.askStart();
  }

  askStart(): StateNode {
    return ask(this.side.start, [this.side.params, this.requests.values], undefined, (state) => this.nodeOf(state));
  }

  nodeOf(state: unknown): StateNode {
    const key = this.keyOf(state);
    const known = this.#nodes.get(key);
    if (known !== undefined) return known;
    const node = { state: frozenCopy(state), key, moves: [] };
    if (this.#remember(WEIGHT_OF_STATE)) this.#nodes.set(key, node);
    return node;
  }

  keyOf(state: unknown): string {
    return stateText(state, (page) => {
      if (this.requests.values[idOf(page)] === page) return `#${idOf(page)}`;
      throw new NotPlain('a state with a page kept from an earlier call. Keep nothing in variables outside the state');
    });
  }

  moves(node: StateNode, request: number): readonly Move<StateNode>[] {
    this.onUse?.(node, request);
    const known = node.moves[request];
    if (known !== undefined) return known;
    const moves = this.askMoves(node, request);
    if (this.#remember(moves.length)) node.moves[request] = moves;
    return moves;
  }

  /** Always calls the user's function. Of several moves to one state it keeps the cheapest. */
  askMoves(node: StateNode, request: number): Move<StateNode>[] {
    const args = [node.state, this.requests.values[request], this.side.params];
    const shown = (): string => this.#describeArguments(node, request);
    return ask(this.side.moves, args, shown, (moves) => {
      const cheapest = new Map<string, Move<StateNode>>();
      for (const { to, cost } of moves) {
        const config = this.nodeOf(to);
        if (cost < (cheapest.get(config.key)?.cost ?? Infinity)) cheapest.set(config.key, { config, cost });
      }
      return [...cheapest.values()];
    });
  }

  finish({ state }: StateNode): number {
    const { finish, params } = this.side;
    return finish === undefined ? 0 : ask(finish, [state, params], () => this.describe(state));
  }

  mentions({ state }: StateNode): number[] {
    const mentioned = new Set<number>();
    if (this.requests.areInterchangeable) stateText(state, (page) => String(mentioned.add(idOf(page)).size));
    return [...mentioned];
  }

  rename(node: StateNode, renaming: Renaming): StateNode {
    if (!this.requests.areInterchangeable) return node;
    return this.nodeOf(frozenCopy(node.state, (page: Page) => this.requests.page(renamed(idOf(page), renaming))));
  }

  picture({ state }: StateNode): Picture {
    const { picture, params } = this.side;
    const shown = (): string => this.describe(state);
    if (picture === undefined) return { held: [], note: typeof state === 'string' ? state : shown() };
    return ask(picture, [state, params], shown, ({ held = [], note }) => {
      const numbers = held.map((request) => this.requests.numberOf(request) ?? -1);
      if (numbers.includes(-1)) throw new NotPlain('a "held" with something that is not a request');
      return note === undefined ? { held: numbers } : { held: numbers, note };
    });
  }

  actions(node: StateNode, request: number, to: StateNode): Action[] {
    const { explain, params } = this.side;
    if (explain === undefined) return [];
    const args = [node.state, this.requests.values[request], to.state, params];
    const shown = (): string => `${this.#describeArguments(node, request)}, ${this.describe(to.state)}`;
    return [{ kind: 'words', text: ask(explain, args, shown) }];
  }

  describe(state: unknown): string {
    return stateText(state, (page) => this.requests.nameOf(idOf(page)));
  }

  /** The call that gives the moves, for an error. */
  describeCall(node: StateNode, request: number): string {
    return `${this.side.moves.name}(${this.#describeArguments(node, request)})`;
  }

  #describeArguments({ state }: StateNode, request: number): string {
    return `${this.describe(state)}, ${this.requests.nameOf(request)}`;
  }

  #remember(weight: number): boolean {
    this.#remembered += weight;
    return this.#remembered <= MOST_REMEMBERED;
  }
}

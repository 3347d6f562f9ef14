import { internPages } from '../../common/intern-pages.js';
import type { Params } from '../../kernel/model.js';
import { idOf, type Page } from '../../kernel/page.js';
import type { Picture } from '../../kernel/referee.js';
import type { Move } from '../../kernel/rules.js';
import { type Renaming, renamed } from '../../kernel/symmetry.js';
import { ask, type Definition } from './definition.js';
import { frozenCopy, NotPlain, stateText } from './plain-data.js';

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

/** A definition at fixed parameters. Every state and every answer of the user's functions passes through here. */
export class StateSpace {
  readonly page = internPages();
  /** By number: the request as the user's functions get it. */
  readonly requests: readonly unknown[];
  readonly names?: readonly string[];
  readonly start: StateNode;
  /** Set during the checker's pass. It is told of each state and request whose moves are used. */
  onUse?: (node: StateNode, request: number) => void;
  readonly #nodes = new Map<string, StateNode>();
  #remembered = 0;

  constructor(
    readonly definition: Definition,
    readonly params: Params,
  ) {
    const declared = ask(definition, 'requests', [params]);
    this.names = typeof declared === 'number' ? undefined : declared;
    const labels = typeof declared === 'number' ? Array.from({ length: declared }, (_, request) => request) : declared;
    this.requests = Object.freeze(definition.interchangeable ? labels.map((_, request) => this.page(request)) : labels);
    this.start = this.askStart();
  }

  askStart(): StateNode {
    return ask(this.definition, 'start', [this.params, this.requests], undefined, (state) => this.nodeOf(state));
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
      if (this.requests[idOf(page)] === page) return `#${idOf(page)}`;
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
    const args = [node.state, this.requests[request], this.params];
    const shown = (): string => this.describeCall(node, request);
    return ask(this.definition, 'moves', args, shown, (moves) => {
      const cheapest = new Map<string, Move<StateNode>>();
      for (const { to, cost } of moves) {
        const config = this.nodeOf(to);
        if (cost < (cheapest.get(config.key)?.cost ?? Infinity)) cheapest.set(config.key, { config, cost });
      }
      return [...cheapest.values()];
    });
  }

  finish({ state }: StateNode): number {
    if (this.definition.finish === undefined) return 0;
    return ask(this.definition, 'finish', [state, this.params], () => this.describe(state));
  }

  mentions({ state }: StateNode): number[] {
    const mentioned = new Set<number>();
    if (this.definition.interchangeable) stateText(state, (page) => String(mentioned.add(idOf(page)).size));
    return [...mentioned];
  }

  rename(node: StateNode, renaming: Renaming): StateNode {
    if (!this.definition.interchangeable) return node;
    return this.nodeOf(frozenCopy(node.state, (page: Page) => this.page(renamed(idOf(page), renaming))));
  }

  picture({ state }: StateNode): Picture {
    const { definition, params, requests } = this;
    if (definition.picture === undefined)
      return { held: [], note: typeof state === 'string' ? state : this.describe(state) };
    const shown = (): string => this.describe(state);
    return ask(definition, 'picture', [state, params], shown, ({ held = [], note }) => {
      const numbers = held.map((request) => requests.indexOf(request));
      if (numbers.includes(-1)) throw new NotPlain('a "held" with something that is not a request');
      return note === undefined ? { held: numbers } : { held: numbers, note };
    });
  }

  describe(state: unknown): string {
    return stateText(state, (page) => this.nameOf(idOf(page)));
  }

  describeCall({ state }: StateNode, request: number): string {
    return `${this.describe(state)}, ${this.nameOf(request)}`;
  }

  nameOf(request: number): string {
    return this.names?.[request] ?? String(request);
  }

  /** Two renamings that, repeated, give every other. None unless the requests are interchangeable. */
  generators(): Renaming[] {
    const { length } = this.requests;
    if (!this.definition.interchangeable || length === 1) return [];
    const numbers = this.requests.map((_, request) => request);
    return [[1, 0, ...numbers.slice(2)], numbers.map((request) => (request + 1) % length)];
  }

  #remember(weight: number): boolean {
    this.#remembered += weight;
    return this.#remembered <= MOST_REMEMBERED;
  }
}

import type Fraction from 'fraction.js';
import { demand } from '../../kernel/errors.js';
import type { Arrival } from '../../kernel/referee.js';
import { remembered } from '../../kernel/remembered.js';
import { requestsToTry } from '../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../kernel/symmetry.js';
import { type Exact, exactOf } from './exact.js';
import type { OtherSide, SideMove } from './other-side.js';

/** In place of a move's target: the list ends here. */
export const END_OF_MOVES = -1;
const [UNLISTED, NO_MOVES] = [0, 1];

/** For each configuration in one situation: where its moves begin in `targets` and `credits`. */
export type MovesFrom = (config: number) => number;

/**
 * The other side's configurations as numbers, and its moves in the names that hold after them. The certificate's keys
 * come first, in its order, but a key has no configuration until the rules have made one with that key.
 */
export class SideMoves {
  readonly configs: unknown[];
  readonly keys: string[];
  /** The certificate's configurations that the rules have made, in the order in which they did. */
  readonly met: number[] = [];
  /** All lists of moves, end to end: the configuration that each leads to, and its weighted cost. */
  readonly targets: number[] = [END_OF_MOVES, END_OF_MOVES];
  readonly credits: Exact[] = [0, 0];
  readonly #listed: number;
  readonly #isMet: Uint8Array;
  readonly #isReady: (boolean | undefined)[] = [];
  readonly #numbers: Map<string, number>;
  readonly #credits = new Map<Fraction | number, Exact>();
  /** Most lists are one free move, and those are shared by their target. */
  readonly #freeMoveTo = new Map<number, number>();
  readonly #situations = new Map<string, MovesFrom>();
  readonly #requests = new Map<string, (config: number) => readonly number[]>();

  constructor(
    readonly side: OtherSide,
    private readonly symmetry: Symmetry,
    keys: readonly string[],
    private readonly weight: Fraction,
  ) {
    this.keys = [...keys];
    this.configs = keys.map(() => undefined);
    this.#listed = keys.length;
    this.#isMet = new Uint8Array(keys.length);
    this.#numbers = new Map(keys.map((key, number) => [key, number]));
  }

  isMet(config: number): boolean {
    return this.#isMet[config] === 1;
  }

  isReady(config: number): boolean {
    while (this.#isReady.length <= config) this.#isReady.push(undefined);
    this.#isReady[config] ??= this.side.ready(this.configs[config]);
    return this.#isReady[config];
  }

  credit(cost: Fraction | number): Exact {
    return remembered(this.#credits, cost, () => exactOf(this.weight.mul(cost)));
  }

  /** The number of a configuration after the policy's renaming, extended to the requests that it does not know. */
  renamed(before: unknown, ofPolicy: Renaming): number {
    const renaming = this.symmetry.extend(ofPolicy, this.side.mentions(before));
    demand(this.symmetry.admits(renaming), 'a renaming is not a bijection that keeps every cost');
    const config = this.side.rename(before, renaming);
    const key = this.side.key(config);
    const number = this.#numbers.get(key);
    if (number === undefined) {
      this.#numbers.set(key, this.keys.length);
      this.configs.push(config);
      return this.keys.push(key) - 1;
    }
    if (this.#isMet[number] === 0) {
      this.#isMet[number] = 1;
      this.configs[number] = config;
      this.met.push(number);
    }
    return number;
  }

  /** By configuration: the requests that it or the policy mentions, and one of each class of the rest. */
  requests(inUse: readonly number[]): (config: number) => readonly number[] {
    return remembered(this.#requests, inUse.join(), () => {
      const known = new Map<number, readonly number[]>();
      const requestsAt = (config: unknown): number[] =>
        requestsToTry(this.symmetry, [...inUse, ...this.side.mentions(config)], this.side, config);
      return (config) => remembered(known, config, () => requestsAt(this.configs[config]));
    });
  }

  /** The first moves of an answer, from the certificate's configurations. There are none where the request is not tried. */
  arrivals(inUse: readonly number[], arrival: Arrival, renaming: Renaming): MovesFrom {
    return remembered(this.#situations, `${inUse} ${arrival.request} ${arrival.tag} ${renaming}`, () => {
      const requestsAt = this.requests(inUse);
      const lists = new Int32Array(this.#listed);
      const movesFrom = (config: number): readonly SideMove<unknown>[] =>
        requestsAt(config).includes(arrival.request) ? this.side.arrive(this.configs[config], arrival) : [];
      return (config) => {
        if (lists[config] === UNLISTED) lists[config] = this.#listOf(movesFrom(config), renaming);
        return lists[config];
      };
    });
  }

  /** The moves that need no request. `keeping` leaves the policy's state as it is. */
  onward(keeping: Renaming): MovesFrom {
    return remembered(this.#situations, `${keeping}`, () => {
      const lists: number[] = [];
      return (config) => {
        while (lists.length <= config) lists.push(UNLISTED);
        if (lists[config] === UNLISTED) lists[config] = this.#listOf(this.side.moves(this.configs[config]), keeping);
        return lists[config];
      };
    });
  }

  #listOf(moves: readonly SideMove<unknown>[], renaming: Renaming): number {
    if (moves.length === 0) return NO_MOVES;
    const targets = moves.map(({ config }) => this.renamed(config, renaming));
    const credits = moves.map(({ cost }) => this.credit(cost));
    const add = (): number => {
      const begin = this.targets.length;
      for (const [place, target] of targets.entries()) this.#append(target, credits[place]);
      this.#append(END_OF_MOVES, 0);
      return begin;
    };
    return moves.length === 1 && credits[0] === 0 ? remembered(this.#freeMoveTo, targets[0], add) : add();
  }

  #append(target: number, credit: Exact): void {
    this.targets.push(target);
    this.credits.push(credit);
  }
}

import type Fraction from 'fraction.js';
import { demand } from '../../kernel/errors.js';
import type { Arrival } from '../../kernel/referee.js';
import { remembered } from '../../kernel/remembered.js';
import { requestsToTry } from '../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../kernel/symmetry.js';
import { type Exact, exactOf } from './exact.js';
import type { OtherSide, SideMove } from './other-side.js';

/** A move of the other side to a numbered configuration. `credit` is its weighted cost. */
export interface Credited {
  readonly config: number;
  readonly credit: Exact;
}

/** The moves from each configuration in one situation. */
export type MovesFrom = (config: number) => readonly Credited[];

/**
 * The other side's configurations as numbers, and its moves in the names that hold after them. The certificate's keys
 * come first, in its order, but a key has no configuration until the rules have made one with that key.
 */
export class SideMoves {
  readonly configs: unknown[];
  readonly keys: string[];
  /** The certificate's configurations that the rules have made, in the order in which they did. */
  readonly met: number[] = [];
  readonly #listed: number;
  readonly #isMet: Uint8Array;
  readonly #numbers: Map<string, number>;
  readonly #credits = new Map<Fraction | number, Exact>();
  /** The lists of moves, from 1 on. Most are one free move, and those are shared by their configuration. */
  readonly #lists: (readonly Credited[])[] = [[], []];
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
        if (lists[config] === 0) lists[config] = this.#listOf(movesFrom(config), renaming);
        return this.#lists[lists[config]];
      };
    });
  }

  /** The moves that need no request. `keeping` leaves the policy's state as it is. */
  onward(keeping: Renaming): MovesFrom {
    return remembered(this.#situations, `${keeping}`, () => {
      const known = new Map<number, readonly Credited[]>();
      return (config) =>
        remembered(known, config, () => this.#credited(this.side.moves(this.configs[config]), keeping));
    });
  }

  #listOf(moves: readonly SideMove<unknown>[], renaming: Renaming): number {
    if (moves.length === 0) return 1;
    const list = this.#credited(moves, renaming);
    const add = (): number => this.#lists.push(list) - 1;
    return list.length === 1 && list[0].credit === 0 ? remembered(this.#freeMoveTo, list[0].config, add) : add();
  }

  #credited(moves: readonly SideMove<unknown>[], renaming: Renaming): Credited[] {
    return moves.map(({ config, cost }) => ({ config: this.renamed(config, renaming), credit: this.credit(cost) }));
  }
}

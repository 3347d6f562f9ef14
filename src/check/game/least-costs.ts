import type { Move, Rules } from '../../kernel/rules.js';
import type { Known } from '../memo.js';

/** The least cost that was offered for each configuration. It does the work of a `Map`, and allocates nothing once grown. */
export class LeastCosts {
  /** How many configurations have a cost. They are the first of `#configs`. */
  size = 0;
  readonly #configs: Known[] = [];
  /** By a configuration's number. */
  readonly #costs: number[] = [];
  /** A queue, from `#head` below `#tail`, with a configuration for each time that its cost fell. */
  readonly #lowered: Known[] = [];
  #head = 0;
  #tail = 0;

  at(place: number): Known {
    return this.#configs[place];
  }

  configs(): Known[] {
    return this.#configs.slice(0, this.size);
  }

  costOf({ id }: Known): number {
    return id < this.#costs.length ? this.#costs[id] : Infinity;
  }

  lower(config: Known, cost: number): void {
    while (this.#costs.length <= config.id) this.#costs.push(Infinity);
    const before = this.#costs[config.id];
    if (cost >= before) return;
    if (before === Infinity) this.#configs[this.size++] = config;
    this.#costs[config.id] = cost;
    this.#lowered[this.#tail++] = config;
  }

  /** Starts anew, with all that an arrival and any number of moves lead to. */
  advance(rules: Rules<Known>, entries: readonly Move<Known>[], request: number): void {
    this.clear();
    for (const { config, cost } of entries) this.#lowerAll(rules.arrive(config, request), cost);
    while (this.#head < this.#tail) {
      const config = this.#lowered[this.#head++];
      this.#lowerAll(rules.moves(config), this.costOf(config));
    }
  }

  #lowerAll(moves: readonly Move<Known>[], spent: number): void {
    for (let place = 0; place < moves.length; place++) this.lower(moves[place].config, spent + moves[place].cost);
  }

  clear(): void {
    while (this.size > 0) this.#costs[this.#configs[--this.size].id] = Infinity;
    this.#head = 0;
    this.#tail = 0;
  }
}

import type { Budget } from '../../kernel/budget.js';
import { type Renaming, renamed, type Symmetry } from '../../kernel/symmetry.js';
import { StateTable } from '../../tables/state-table.js';

/** Numbers the lists of requests that stand for renamings. */
export class Orders {
  readonly lists: (readonly number[])[] = [];
  readonly renamings: Renaming[] = [];
  /** The distinct lists of requests that are worth trying, and by order the one for a state that it has named. */
  readonly candidates: (readonly number[])[] = [];
  readonly candidatesAfter: number[] = [];
  /** Whether the first request of an order settles every name, as on a circle. */
  readonly pinned: boolean;
  /** Every request, if no renaming ever moves one. That one order then serves all states. */
  readonly fixed?: readonly number[];
  readonly #ids: StateTable;
  readonly #candidateIds = new Map<string, number>();

  constructor(
    readonly symmetry: Symmetry,
    budget: Budget,
  ) {
    this.#ids = new StateTable(budget);
    this.pinned = symmetry.name([0]).filter((name) => name !== undefined).length === symmetry.size;
    const firsts = symmetry.candidates([]);
    if (firsts.length === symmetry.size && !this.pinned) this.fixed = firsts;
  }

  idOf(order: readonly number[]): number {
    const list = this.fixed ?? (this.pinned ? order.slice(0, 1) : order);
    const id = this.#ids.intern(list);
    if (id === this.lists.length) {
      this.lists.push([...list]);
      const renaming = this.symmetry.name(list);
      this.renamings.push(renaming);
      this.candidatesAfter.push(this.#candidatesFor(list.map((request) => renamed(request, renaming))));
    }
    return id;
  }

  #candidatesFor(inUse: readonly number[]): number {
    const requests = this.symmetry.candidates(inUse);
    const id = this.#candidateIds.get(requests.join()) ?? this.candidates.push(requests) - 1;
    this.#candidateIds.set(requests.join(), id);
    return id;
  }
}

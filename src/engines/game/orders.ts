import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import { type Renaming, renamed, type Symmetry } from '../../kernel/symmetry.js';
import { StateTable } from '../../tables/state-table.js';

/** Numbers orders: lists of requests, each of which stands for the renaming that names them in that order. */
export class Orders {
  readonly lists: (readonly number[])[] = [];
  readonly renamings: Renaming[] = [];
  /** The distinct lists of requests that are worth trying. */
  readonly candidates = new Interner<readonly number[]>();
  /** By order: the index of `candidates` for a state that it has named. */
  readonly candidatesAfter: number[] = [];
  /** Whether the first request of an order settles every name, as on a circle. */
  readonly pinned: boolean;
  /** Every request, if no renaming ever moves one. That one order then serves all states. */
  readonly fixed?: readonly number[];
  readonly #ids: StateTable;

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
      const requests = this.symmetry.candidates(list.map((request) => renamed(request, renaming)));
      this.candidatesAfter.push(this.candidates.intern(requests.join(), requests));
    }
    return id;
  }
}

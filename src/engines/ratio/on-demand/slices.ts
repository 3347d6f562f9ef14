import type { OtherThread } from '../../../common/large-work.js';
import type { Budget } from '../../../kernel/budget.js';
import type { OfflineTable } from '../offline-table.js';
import { type Dominated, DominatedField, RisenField, type Round } from './round.js';
import type { SavedSlice, Slice } from './slice.js';

/** The calls that a slice in another thread takes. */
export type SliceMethod = 'begin' | 'play' | 'dominated' | 'save' | 'restore';

/** Takes one row of a reply. `configs` has the product's numbers for the configurations that the row names. */
type RowVisitor = (rows: Int32Array, at: number, configs: readonly number[]) => void;

/** The slices of one search: the first in this thread, and one in each other. A policy state belongs to one of them. */
export class Slices {
  readonly count: number;
  /** How many pairs they hold, the bytes of their tables, and the greatest height that waits. */
  size = 0;
  bytes = 0;
  top = -Infinity;
  /** By slice and its number for a configuration: the product's. */
  readonly #configs: number[][];

  /** `offline` is the product's table. */
  constructor(
    private readonly here: Slice,
    private readonly threads: readonly OtherThread[],
    private readonly offline: OfflineTable,
    private readonly budget: Budget,
  ) {
    this.count = threads.length + 1;
    this.#configs = Array.from({ length: this.count }, () => []);
  }

  begin(weight: number, start?: { readonly config: unknown }): void {
    this.#callAll('begin', (slice) => [weight, slice === 0 ? start : undefined]);
  }

  /** Visits the rows of `Risen.pairs`, by ascending state. */
  play(rounds: readonly Round[], visit: RowVisitor): void {
    const replies = this.#callAll('play', (slice) => [rounds[slice]]);
    this.size = replies.reduce((sum, { size }) => sum + size, 0);
    this.bytes = replies.reduce((sum, { bytes }) => sum + bytes, 0);
    this.top = Math.max(...replies.map(({ top }) => top));
    this.#merge(replies, RisenField.width, visit);
  }

  /** Visits the rows of `Dominated.pairs`, by ascending state. */
  dominated(visit: RowVisitor): void {
    this.#merge(
      this.#callAll('dominated', () => []),
      DominatedField.width,
      visit,
    );
  }

  save(): SavedSlice[] {
    return this.#callAll('save', () => []);
  }

  /** What any number of slices have saved is shared out anew. */
  restore(saved: readonly SavedSlice[]): void {
    for (const { configs, states } of saved) {
      this.#callAll('restore', (slice) => [
        { configs, states: states.filter(({ state }) => sliceOf(state, this.count) === slice) },
      ]);
    }
  }

  #callAll<Method extends SliceMethod>(
    method: Method,
    given: (slice: number) => Parameters<Slice[Method]>,
  ): ReturnType<Slice[Method]>[] {
    type Result = ReturnType<Slice[Method]>;
    const others = this.threads.map((thread, index) => thread.call<Result>(method, ...given(index + 1)));
    const own: Result = Reflect.apply(this.here[method], this.here, given(0));
    return [own, ...others.map((wait) => wait())];
  }

  /** The order must not depend on how the states are shared out. A row starts with its state. */
  #merge(replies: readonly Dominated[], width: number, visit: RowVisitor): void {
    const runs: { slice: number; state: number; begin: number }[] = [];
    for (const [slice, { configs, pairs }] of replies.entries()) {
      for (const config of configs) this.#configs[slice].push(this.offline.intern(config));
      for (let at = 0; at < pairs.length; at += width) {
        if (at === 0 || pairs[at] !== pairs[at - width]) runs.push({ slice, state: pairs[at], begin: at });
      }
    }
    for (const { slice, state, begin } of runs.sort((left, right) => left.state - right.state)) {
      this.budget.tick();
      const { pairs } = replies[slice];
      for (let at = begin; at < pairs.length && pairs[at] === state; at += width)
        visit(pairs, at, this.#configs[slice]);
    }
  }
}

export function sliceOf(state: number, slices: number): number {
  return state % slices;
}

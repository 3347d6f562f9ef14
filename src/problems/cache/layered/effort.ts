import type { Budget } from '../../../core/budget.js';
import { LimitReached } from '../../../core/errors.js';

/** The words of bits in one layer. Past this the entries would strain the heap. */
const WIDEST_LAYER = 2_000_000;

/** Counts the layered program's work, in about the time it takes to offer one word of bits, and ends it at a limit. */
export class Effort {
  #left: number;

  constructor(
    private readonly budget: Budget,
    allowance = Infinity,
  ) {
    this.#left = allowance;
  }

  spend(work: number): void {
    this.budget.tick();
    this.#left -= work;
    if (this.#left < 0) throw tooBroad(' in the default allowance (give it longer with --time)');
  }

  /** Call as a layer grows. */
  hold(words: number): void {
    if (words > WIDEST_LAYER) throw tooBroad('');
  }
}

function tooBroad(detail: string): LimitReached {
  return new LimitReached('size', `the exact optimum has too many cache states to follow${detail}`);
}

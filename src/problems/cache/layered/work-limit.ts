import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';

/** The words of bits in one layer. Past this the entries would strain the heap. */
const WIDEST_LAYER = 2_000_000;
/** In bytes. The program gives up before memory is full, since freed memory comes back slowly and the policy must still run. */
const HEADROOM_PER_WORD = 1000;
const CALLS_PER_MEMORY_CHECK = 8192;
/** Work is given up once this share of the allowance is spent at a pace that needs `HOPELESS` allowances. */
const FAIR_TRIAL = 1 / 20;
const HOPELESS = 3;

/** Counts the layered program's work, in about the time it takes to offer one word of bits, and ends it at a limit. */
export class WorkLimit {
  #spent = 0;
  #checks = 0;

  constructor(
    private readonly budget: Budget,
    private readonly allowance = Infinity,
  ) {}

  spend(work: number): void {
    this.budget.tick();
    this.#spent += work;
    if (this.#spent > this.allowance) throw overAllowance();
  }

  /** Call as a layer grows. */
  checkLayerSize(words: number): void {
    if (words > WIDEST_LAYER)
      throw new LimitReached('size', 'the exact optimum has too many cache states to checkLayerSize');
    if (++this.#checks % CALLS_PER_MEMORY_CHECK === 0) this.budget.reserve(words * HEADROOM_PER_WORD);
  }

  /** Call with the share of the sequence that is done. */
  checkPace(share: number): void {
    if (this.#spent > FAIR_TRIAL * this.allowance && this.#spent > HOPELESS * this.allowance * share)
      throw overAllowance();
  }
}

function overAllowance(): LimitReached {
  return new LimitReached(
    'size',
    'the exact optimum has too many cache states to follow quickly (allow it longer with --time)',
  );
}

import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';

/** The most 32-bit words in all of a layer's entries together. More would strain the heap. */
const WIDEST_LAYER = 2_000_000;
/** Bytes to keep free for each word. Freed memory comes back slowly, and the policy must still run afterwards. */
const HEADROOM_PER_WORD = 1000;
const CALLS_PER_MEMORY_CHECK = 8192;
/** Once this share of the allowance is spent, a run that is on course for `HOPELESS` times the allowance stops. */
const TRIAL_SHARE = 1 / 20;
const HOPELESS = 3;

/** Stops the layered program when it has done too much. A unit of work is about one word of one successor. */
export class WorkLimit {
  #spent = 0;
  #calls = 0;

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
    if (words > WIDEST_LAYER) throw new LimitReached('size', 'the exact optimum has too many cache states to hold');
    if (++this.#calls % CALLS_PER_MEMORY_CHECK === 0) this.budget.reserve(words * HEADROOM_PER_WORD);
  }

  /** Call with the share of the sequence that is done. */
  checkPace(share: number): void {
    if (this.#spent > TRIAL_SHARE * this.allowance && this.#spent > HOPELESS * this.allowance * share)
      throw overAllowance();
  }
}

function overAllowance(): LimitReached {
  return new LimitReached(
    'size',
    'the exact optimum has too many cache states to follow quickly (allow it longer with --time)',
  );
}

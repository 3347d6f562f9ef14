import type { Budget } from '../kernel/budget.js';
import { type Limit, LimitReached } from '../kernel/errors.js';

export interface BudgetOptions {
  readonly seconds?: number;
  /** Resident memory of the whole process, since typed arrays ignore the heap limit. */
  readonly bytes?: number;
  readonly interrupted?: () => boolean;
  /** Told of each limit just before it is thrown. */
  readonly onLimit?: (limit: Limit) => void;
}

const TICKS_PER_CHECK = 1024;
const MEMORY_CHECK_MILLISECONDS = 20;

/** Past a limit, the process may grow by this much, which keeps it well below the hard stop. */
const GRACE = { share: 0.1, bytes: 64 * 2 ** 20 };

/** For saving what was found, once a limit has ended the work. */
export function graceBudget(seconds: number): Budget {
  return new ResourceBudget({ seconds, bytes: process.memoryUsage.rss() * (1 + GRACE.share) + GRACE.bytes });
}

/** A budget that ends at a deadline, a size of the process or an interrupt. */
export class ResourceBudget implements Budget {
  readonly #deadline: number;
  #ticks = 0;
  /** Shared with its parts, of which a search may make thousands. */
  #memoryCheck = { due: 0 };

  constructor(private readonly options: BudgetOptions = {}) {
    this.#deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.#deadline - performance.now()) / 1000);
  }

  part(seconds: number): Budget {
    const part = new ResourceBudget({ ...this.options, seconds: Math.min(seconds, this.secondsLeft) });
    part.#memoryCheck = this.#memoryCheck;
    return part;
  }

  tick(): void {
    if (++this.#ticks < TICKS_PER_CHECK) return;
    this.#ticks = 0;
    this.check();
  }

  check(): void {
    if (this.options.interrupted?.()) this.#stop('interrupt', 'interrupted');
    const now = performance.now();
    if (now > this.#deadline) this.#stop('time', 'the time limit was reached (raise it with --time)');
    if (now < this.#memoryCheck.due) return;
    this.reserve(0);
    this.#memoryCheck.due = now + MEMORY_CHECK_MILLISECONDS;
  }

  reserve(bytes: number): void {
    const allowed = this.options.bytes;
    if (allowed === undefined || process.memoryUsage.rss() + bytes <= allowed) return;
    this.#stop('memory', 'the memory limit was reached (raise it with --memory)');
  }

  #stop(limit: Limit, message: string): never {
    this.options.onLimit?.(limit);
    throw new LimitReached(limit, message);
  }
}

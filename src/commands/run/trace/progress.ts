import type { Report } from '../../../common/progress.js';
import type { Budget } from '../../../kernel/budget.js';

const TICKS_PER_REPORT = 2 ** 16;

/** One bar for work that is several passes over a trace. */
export class TraceProgress {
  #begun = 0;

  constructor(
    private readonly passes: number,
    private readonly report: Report,
  ) {}

  /** Starts the next pass. Call the result with the part of it that is done. */
  begin(stage: string): (done: number) => void {
    const before = this.#begun++;
    const advance = (done: number): void => this.report({ stage, done: (before + Math.min(1, done)) / this.passes });
    advance(0);
    return advance;
  }

  /** Starts a pass that ticks its budget about once for each request. */
  follow(stage: string, requests: number, budget: Budget): Budget {
    const advance = this.begin(stage);
    return new CountingBudget(budget, (ticks) => advance(ticks / requests));
  }
}

class CountingBudget implements Budget {
  #ticks = 0;

  constructor(
    private readonly limits: Budget,
    private readonly onTicks: (ticks: number) => void,
  ) {}

  get secondsLeft(): number {
    return this.limits.secondsLeft;
  }

  part(seconds: number): Budget {
    return new CountingBudget(this.limits.part(seconds), this.onTicks);
  }

  tick(): void {
    this.limits.tick();
    if (++this.#ticks % TICKS_PER_REPORT === 0) this.onTicks(this.#ticks);
  }

  check(): void {
    this.limits.check();
  }

  reserve(bytes: number): void {
    this.limits.reserve(bytes);
  }
}

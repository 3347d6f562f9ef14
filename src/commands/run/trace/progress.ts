import type { Report } from '../../../common/progress.js';
import { Budget } from '../../../kernel/budget.js';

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

class CountingBudget extends Budget {
  #ticks = 0;

  constructor(
    private readonly limits: Budget,
    private readonly onTicks: (ticks: number) => void,
  ) {
    super();
  }

  override get secondsLeft(): number {
    return this.limits.secondsLeft;
  }

  override part(seconds: number): Budget {
    return new CountingBudget(this.limits.part(seconds), this.onTicks);
  }

  override tick(): void {
    this.limits.tick();
    if (++this.#ticks % TICKS_PER_REPORT === 0) this.onTicks(this.#ticks);
  }

  override check(): void {
    this.limits.check();
  }

  override reserve(bytes: number): void {
    this.limits.reserve(bytes);
  }
}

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
    const before = Math.min(this.#begun++, this.passes - 1);
    const advance = (done: number): void => this.report({ stage, done: (before + Math.min(1, done)) / this.passes });
    advance(0);
    return advance;
  }

  /** Counts a pass that another thread runs. */
  skip(): void {
    this.#begun++;
  }

  /** Starts a pass that ticks its budget about once for each request. */
  follow(stage: string, requests: number, budget: Budget): Budget {
    const advance = this.begin(stage);
    return counting(budget, (ticks) => advance(ticks / requests));
  }
}

/** The same budget, which now and then tells `onTicks` how often it has been ticked. */
function counting(budget: Budget, onTicks: (ticks: number) => void): Budget {
  let ticks = 0;
  return {
    get secondsLeft() {
      return budget.secondsLeft;
    },
    part: (seconds) => counting(budget.part(seconds), onTicks),
    check: () => budget.check(),
    reserve: (bytes) => budget.reserve(bytes),
    tick() {
      budget.tick();
      if (++ticks % TICKS_PER_REPORT === 0) onTicks(ticks);
    },
  };
}

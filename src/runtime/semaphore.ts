/** Runs at most `limit()` pieces of work at a time, first come, first served. */
export class Semaphore {
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  /** `limit` may change. Call `admit` when it has grown. */
  constructor(private readonly limit: () => number) {}

  async pass<Result>(work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((enter) => {
      this.#waiting.push(enter);
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.admit();
    }
  }

  readonly admit = (): void => {
    while (this.#waiting.length > 0 && this.#running < this.limit()) {
      this.#running++;
      this.#waiting.shift()?.();
    }
  };
}

/** Lets work through in the order in which it came, only so much at a time. */
export class Semaphore {
  readonly #waiting: (() => void)[] = [];
  #inside = 0;

  /** `room` may change. Call `admit` when it has grown. */
  constructor(private readonly room: () => number) {}

  async pass<Result>(work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((enter) => {
      this.#waiting.push(enter);
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.#inside--;
      this.admit();
    }
  }

  readonly admit = (): void => {
    while (this.#waiting.length > 0 && this.#inside < this.room()) {
      this.#inside++;
      this.#waiting.shift()?.();
    }
  };
}

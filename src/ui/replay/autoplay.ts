/** The first turns of a cycle are slow enough to read, and later ones only show where the ratio goes. */
const MILLISECONDS = { slow: 1000, fast: 120 };
const SLOW_TURNS = 2;

/** Steps a replay by the clock. */
export class Autoplay {
  #timer?: NodeJS.Timeout;

  /** `advance` takes one step and gives the turn of the cycle that it is in, or nothing if there was no step to take. */
  constructor(
    private readonly advance: () => Promise<number | undefined>,
    private readonly redraw: () => void,
  ) {}

  get isOn(): boolean {
    return this.#timer !== undefined;
  }

  start(delay = 0): void {
    const timer = setTimeout(async () => {
      const turn = await this.advance();
      // It may have been stopped, or started anew, while turns were added.
      if (this.#timer !== timer) return;
      if (turn === undefined) this.stop();
      else this.start(turn > SLOW_TURNS ? MILLISECONDS.fast : MILLISECONDS.slow);
      this.redraw();
    }, delay).unref();
    this.#timer = timer;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

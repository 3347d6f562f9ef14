import type { Shell } from '../shell/shell.js';

/** One side that the user can play. Their moves are made one after another, however fast they are typed. */
export abstract class PlayPane {
  #last: Promise<void> = Promise.resolve();
  #pending = 0;

  constructor(protected readonly shell: Shell) {}

  get busy(): boolean {
    return this.#pending > 0;
  }

  /** A move that fails leaves the play as it was. */
  protected enqueue(move: () => Promise<void>): void {
    this.#pending++;
    this.#last = this.#last
      .then(move)
      .catch(this.shell.fail)
      .finally(() => {
        this.#pending--;
        this.shell.redraw.now();
      });
  }
}

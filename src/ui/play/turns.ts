import type { Shell } from '../shell/shell.js';

/** Takes the user's moves one after another, however fast they are typed. One that fails leaves the play as it was. */
export class Turns {
  #last: Promise<void> = Promise.resolve();
  #pending = 0;

  constructor(private readonly shell: Shell) {}

  get busy(): boolean {
    return this.#pending > 0;
  }

  take(move: () => Promise<void>): void {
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

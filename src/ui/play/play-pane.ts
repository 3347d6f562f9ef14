import PQueue from 'p-queue';
import type { Shell } from '../shell/shell.js';

/** One side that the user can play. Their moves are made one after another, however fast they are typed. */
export abstract class PlayPane {
  readonly #moves = new PQueue({ concurrency: 1 }).on('next', () => this.shell.redraw.now());

  constructor(protected readonly shell: Shell) {}

  get busy(): boolean {
    return this.#moves.pending > 0;
  }

  /** A move that fails leaves the play as it was. */
  protected enqueue(move: () => Promise<void>): void {
    void this.#moves.add(() => move().catch(this.shell.fail));
  }
}

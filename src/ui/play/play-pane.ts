import PQueue from 'p-queue';
import type { PlayReview } from '../../commands/play/review.js';
import type { Story } from '../../common/steps/story.js';
import { clamp } from '../draw/figures.js';
import { type Binding, bind, type Shell } from '../shell/shell.js';

/** One side that the user can play. Their moves are made one after another, however fast they are typed. */
export abstract class PlayPane {
  /** The frame that is shown beside the review. */
  protected time = 0;
  readonly #moves = new PQueue({ concurrency: 1 }).on('next', () => this.shell.redraw.now());

  constructor(protected readonly shell: Shell) {}

  get busy(): boolean {
    return this.#moves.pending > 0;
  }

  /** A move that fails leaves the play as it was. */
  protected enqueue(move: () => Promise<void>): void {
    void this.#moves.add(() => move().catch(this.shell.fail));
  }

  /** Shows the round that the review is about, or else the last. */
  protected turnToReview({ frames }: Story, review?: PlayReview | null): void {
    this.time = Math.min(review?.round ?? Infinity, frames.length) - 1;
  }

  protected stepBinding({ frames }: Story, isOver: boolean): Binding {
    const step = (key: string): void => {
      this.time = clamp(this.time + (key === 'left' ? -1 : 1), -1, frames.length - 1);
    };
    return bind(['left', 'right'], 'step', 'step through a game that is over', step, isOver);
  }
}

import { EventEmitter } from 'node:events';

/** Holds a job back. Tasks that have started run to their end, and no others start until it is resumed. */
export class Pause extends EventEmitter<{ resume: [] }> {
  #since?: number;
  #earlierMilliseconds = 0;

  get paused(): boolean {
    return this.#since !== undefined;
  }

  /** The time spent paused so far. */
  get milliseconds(): number {
    return this.#earlierMilliseconds + (this.#since === undefined ? 0 : performance.now() - this.#since);
  }

  pause(): void {
    this.#since ??= performance.now();
  }

  resume(): void {
    this.#earlierMilliseconds = this.milliseconds;
    this.#since = undefined;
    this.emit('resume');
  }
}

import { EventEmitter } from 'node:events';

/** Counts the time since it was made, less the time for which it was paused. */
export class Stopwatch extends EventEmitter<{ resume: [] }> {
  #since?: number = performance.now();
  #earlierSeconds = 0;

  get paused(): boolean {
    return this.#since === undefined;
  }

  get seconds(): number {
    return this.#earlierSeconds + (this.#since === undefined ? 0 : (performance.now() - this.#since) / 1000);
  }

  pause(): void {
    this.#earlierSeconds = this.seconds;
    this.#since = undefined;
  }

  resume(): void {
    this.#since ??= performance.now();
    this.emit('resume');
  }
}

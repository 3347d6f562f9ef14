import type { Whereabouts } from './messages.js';

const [PULSE, INTERRUPTED, STARTED, NAME_LENGTH, TRAIL_LENGTH, NAME] = [0, 1, 2, 3, 4, 5];
const LONGEST_NAME = 500;
const TRAIL = NAME + LONGEST_NAME;
export const LONGEST_TRAIL = 10_000;

/**
 * Memory that a worker shares with the host, which can read it while the worker is stuck. It is one row of 32-bit
 * cells: five counters and flags, the name of the latest policy to run, and the requests that it has been given.
 */
export class Vitals {
  readonly #cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.#cells = new Int32Array(buffer);
  }

  static fresh(withTrail: boolean): Vitals {
    const cells = TRAIL + (withTrail ? LONGEST_TRAIL : 0);
    const vitals = new Vitals(new SharedArrayBuffer(cells * Int32Array.BYTES_PER_ELEMENT));
    vitals.leaveTrail(undefined);
    return vitals;
  }

  get pulse(): Int32Array {
    return this.#cells.subarray(PULSE, PULSE + 1);
  }

  get beat(): number {
    return Atomics.load(this.#cells, PULSE);
  }

  get interrupted(): boolean {
    return Atomics.load(this.#cells, INTERRUPTED) === 1;
  }

  get started(): boolean {
    return Atomics.load(this.#cells, STARTED) === 1;
  }

  get whereabouts(): Whereabouts {
    const name = this.#cells.subarray(NAME, NAME + this.#cells[NAME_LENGTH]);
    const length = this.#cells[TRAIL_LENGTH];
    return {
      policy: name.length === 0 ? undefined : String.fromCharCode(...name),
      sequence: length < 0 ? undefined : [...this.#cells.subarray(TRAIL, TRAIL + length)],
    };
  }

  interrupt(): void {
    Atomics.store(this.#cells, INTERRUPTED, 1);
  }

  start(): void {
    Atomics.store(this.#cells, STARTED, 1);
  }

  announce(policy: string): void {
    const length = Math.min(policy.length, LONGEST_NAME);
    for (let index = 0; index < length; index++) this.#cells[NAME + index] = policy.charCodeAt(index);
    this.#cells[NAME_LENGTH] = length;
  }

  leaveTrail(sequence: ArrayLike<number> | undefined): void {
    const fits = sequence !== undefined && sequence.length <= LONGEST_TRAIL;
    if (fits) this.#cells.set(sequence, TRAIL);
    this.#cells[TRAIL_LENGTH] = fits ? sequence.length : -1;
  }
}

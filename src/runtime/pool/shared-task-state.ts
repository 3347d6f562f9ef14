import type { PolicyPosition } from './messages.js';

const [CALL_COUNTER, INTERRUPTED, STARTED, NAME_LENGTH, SEQUENCE_LENGTH, NAME] = [0, 1, 2, 3, 4, 5];
const LONGEST_NAME = 500;
const SEQUENCE = NAME + LONGEST_NAME;
export const LONGEST_SEQUENCE = 10_000;

/**
 * Memory that a worker shares with the host, which can read it while the worker is stuck. It is one row of 32-bit
 * cells: five counters and flags, the name of the latest policy to run, and the requests that it has been given.
 */
export class SharedTaskState {
  readonly #cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.#cells = new Int32Array(buffer);
  }

  static fresh(withSequence: boolean): SharedTaskState {
    const cells = SEQUENCE + (withSequence ? LONGEST_SEQUENCE : 0);
    const shared = new SharedTaskState(new SharedArrayBuffer(cells * Int32Array.BYTES_PER_ELEMENT));
    shared.recordSequence(undefined);
    return shared;
  }

  /** The cell that `Watcher.callCounter` describes. */
  get callCounter(): Int32Array {
    return this.#cells.subarray(CALL_COUNTER, CALL_COUNTER + 1);
  }

  get callCount(): number {
    return Atomics.load(this.#cells, CALL_COUNTER);
  }

  get interrupted(): boolean {
    return Atomics.load(this.#cells, INTERRUPTED) === 1;
  }

  get started(): boolean {
    return Atomics.load(this.#cells, STARTED) === 1;
  }

  get position(): PolicyPosition {
    const name = this.#cells.subarray(NAME, NAME + this.#cells[NAME_LENGTH]);
    const length = this.#cells[SEQUENCE_LENGTH];
    return {
      policy: name.length === 0 ? undefined : String.fromCharCode(...name),
      sequence: length < 0 ? undefined : [...this.#cells.subarray(SEQUENCE, SEQUENCE + length)],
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

  recordSequence(sequence: ArrayLike<number> | undefined): void {
    const fits = sequence !== undefined && sequence.length <= LONGEST_SEQUENCE;
    if (fits) this.#cells.set(sequence, SEQUENCE);
    this.#cells[SEQUENCE_LENGTH] = fits ? sequence.length : -1;
  }
}

import type { Budget } from '../../kernel/budget.js';
import type { Format } from './formats.js';
import { withRoom } from './growing-array.js';
import { KeyTable } from './key-table.js';
import { overLimit, type TraceLimits } from './limits.js';

/** How a file was read, so that the user can see whether that is what they meant. */
export interface Reading {
  readonly format: Format;
  /** The columns that were used, such as `column 5 (lbn)`. */
  readonly key: string;
  /** Absent if sizes were not read. */
  readonly size?: string;
  readonly headerLine?: number;
  /** Every line that is neither a request, the header nor blank, such as `2 comments`. */
  readonly skipped: readonly string[];
}

/** Requests for objects that have sizes. A key that comes with a new size is a new object. */
interface SizedRequests {
  readonly sequence: Uint32Array;
  /** By object. */
  readonly sizes: Float64Array;
}

export interface Trace {
  /** Keys are numbered from 0 in order of first request. */
  readonly sequence: Uint32Array;
  /** How many distinct keys there are. */
  readonly keys: number;
  /** Present if it was asked for. */
  readonly sized?: SizedRequests;
  /** By key: its text read as a number. Present if it was asked for, and the format has keys as text. */
  readonly numbers?: readonly number[];
  readonly reading: Reading;
}

export interface TraceOptions {
  /** Detected from the name and the content by default. */
  readonly format?: string;
  /** Names or numbers from 1, separated by commas. */
  readonly key?: string;
  readonly size?: string;
  readonly header?: boolean;
  /** Whether to read sizes. */
  readonly sized?: boolean;
  /** Whether each key must be a whole number, as where requests are positions. */
  readonly numbered?: boolean;
}

/** Collects the requests of any format. */
export class TraceBuilder {
  readonly keys: KeyTable;
  requests = 0;
  /** By key: its text read as a number. */
  numbers: number[] | undefined;
  /** Where reading has got to, such as `line 3`, for errors. The reader of each format sets it. */
  place: (() => string) | undefined;
  #sequence = new Uint32Array(1024);
  readonly #objects: KeyTable | undefined;
  #objectSequence = new Uint32Array(1024);
  #sizes = new Float64Array(1024);

  constructor(
    sized: boolean,
    readonly limits: TraceLimits,
    private readonly budget: Budget,
  ) {
    this.keys = new KeyTable(limits, budget);
    this.#objects = sized ? new KeyTable(limits, budget) : undefined;
  }

  /** Refuses a run of distinct keys that is over a limit, before it is expanded. */
  expect(distinctKeys: number): void {
    if (this.requests + distinctKeys > this.limits.requests) throw overLimit(this.limits, 'requests');
    if (distinctKeys > this.limits.keys) throw overLimit(this.limits, 'keys');
  }

  /** `key` is a number that `keys` gave. */
  add(key: number, size: number): void {
    if (this.requests === this.limits.requests) throw overLimit(this.limits, 'requests');
    const time = this.requests++;
    this.#sequence = withRoom(this.#sequence, this.requests, this.budget);
    this.#sequence[time] = key;
    this.budget.tick();
    if (this.#objects === undefined) return;

    const object = this.#objects.ofPair(key, size);
    this.#objectSequence = withRoom(this.#objectSequence, this.requests, this.budget);
    this.#objectSequence[time] = object;
    this.#sizes = withRoom(this.#sizes, object + 1, this.budget);
    this.#sizes[object] = size;
  }

  finish(reading: Reading): Trace {
    const sized = this.#objects && {
      sequence: this.#objectSequence.subarray(0, this.requests),
      sizes: this.#sizes.subarray(0, this.#objects.size),
    };
    return {
      sequence: this.#sequence.subarray(0, this.requests),
      keys: this.keys.size,
      sized,
      numbers: this.numbers,
      reading,
    };
  }
}

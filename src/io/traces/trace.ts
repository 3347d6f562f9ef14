import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import type { Format } from './formats.js';
import { KeyTable } from './key-table.js';
import { overLimit, type TraceLimits } from './limits.js';

/** How a file was read, so that the user can see whether that is what they meant. */
export interface Reading {
  /** Its format, as `--format` names it. */
  readonly format: Format;
  /** The columns that gave the keys, such as `column 5 (lbn)`. */
  readonly key: string;
  /** The column that gave the sizes. */
  readonly size?: string;
  /** The column that gave the costs. */
  readonly cost?: string;
  /** The column that gave the number of repeats. */
  readonly count?: string;
  /** The number of the line that is the header. */
  readonly headerLine?: number;
  /** The lines that were skipped, other than blank ones, such as `2 comments`. */
  readonly skipped: readonly string[];
  /** The columns that were not used. */
  readonly unused: readonly string[];
  /** How many records have the size 0. They are requests here, and libCacheSim skips them. */
  readonly zeroSizes: number;
  /** What the file says that the model cannot follow, such as deletes. */
  readonly warnings: readonly string[];
}

export interface Trace {
  /** Keys are numbered from 0 in order of first request. */
  readonly sequence: Uint32Array;
  /** How many distinct keys there are. */
  readonly keys: number;
  /** If it was asked for: requests for objects, with their sizes and costs. A key with a new size is a new object. */
  readonly sized?: { readonly sequence: Uint32Array; readonly sizes: Float64Array; readonly costs?: Float64Array };
  /** By key: its text read as a number. Empty unless it was asked for, and the format has keys as text. */
  readonly numbers: readonly number[];
  /** By key: its text, on the same terms. */
  readonly words: readonly string[];
  readonly reading: Reading;
}

export interface TraceOptions {
  /** Detected from the name and the content by default. */
  readonly format?: string;
  /** Names or numbers from 1, separated by commas. */
  readonly key?: string;
  readonly size?: string;
  readonly cost?: string;
  readonly count?: string;
  readonly where?: readonly { readonly column: string; readonly value: string; readonly isWanted: boolean }[];
  readonly blockSize?: number;
  readonly header?: boolean;
  /** Whether to read sizes and costs. */
  readonly sized?: boolean;
  /** Whether each key must be a whole number, as where requests are positions. */
  readonly numbered?: boolean;
  /** Whether to keep each key's text, as where requests have fixed names. */
  readonly worded?: boolean;
}

/** Collects the requests of any format. */
export class TraceBuilder {
  readonly keys: KeyTable;
  requests = 0;
  /** By key: its text read as a number, and the text itself. */
  readonly numbers: number[] = [];
  readonly words: string[] = [];
  /** The line or record that is being read, for errors. */
  place: number | undefined;
  /** How many requests gave another cost than their object's first. */
  changedCosts = 0;
  #sequence = new Uint32Array(1024);
  readonly #objects: KeyTable | undefined;
  #objectSequence = new Uint32Array(1024);
  #sizes = new Float64Array(1024);
  #costs = new Float64Array(1024);

  constructor(
    readonly options: TraceOptions,
    readonly limits: TraceLimits,
    private readonly budget: Budget,
  ) {
    this.keys = new KeyTable(limits, budget);
    this.#objects = options.sized ? new KeyTable(limits, budget) : undefined;
  }

  /** Refuses a repeated run of distinct keys that is over a limit, before it is expanded. */
  expect(distinctKeys: number, times: number): void {
    if (this.requests + distinctKeys * times > this.limits.requests) throw overLimit(this.limits, 'requests');
    if (distinctKeys > this.limits.keys) throw overLimit(this.limits, 'keys');
  }

  /** `key` is a number that `keys` gave. */
  add(key: number, size: number, cost = 1): void {
    if (this.requests === this.limits.requests) throw overLimit(this.limits, 'requests');
    const time = this.requests++;
    this.#sequence = withRoom(this.#sequence, this.requests, this.budget);
    this.#sequence[time] = key;
    this.budget.tick();
    if (this.#objects === undefined) return;

    const known = this.#objects.size;
    const object = this.#objects.ofPair(key, size);
    this.#objectSequence = withRoom(this.#objectSequence, this.requests, this.budget);
    this.#objectSequence[time] = object;
    this.#sizes = withRoom(this.#sizes, object + 1, this.budget);
    this.#sizes[object] = size;
    if (this.options.cost === undefined) return;
    this.#costs = withRoom(this.#costs, object + 1, this.budget);
    if (object === known) this.#costs[object] = cost;
    else if (this.#costs[object] !== cost) this.changedCosts++;
  }

  finish(reading: Reading): Trace {
    const { keys, numbers, words } = this;
    const sized = this.#objects && {
      sequence: this.#shared(this.#objectSequence),
      sizes: this.#sizes.subarray(0, this.#objects.size),
      costs: reading.cost === undefined ? undefined : this.#costs.subarray(0, this.#objects.size),
    };
    return { sequence: this.#shared(this.#sequence), keys: keys.size, sized, numbers, words, reading };
  }

  /** The requests in memory that other threads can read without a copy. */
  #shared(column: Uint32Array): Uint32Array {
    const bytes = this.requests * Uint32Array.BYTES_PER_ELEMENT;
    this.budget.reserve(bytes);
    const shared = new Uint32Array(new SharedArrayBuffer(bytes));
    shared.set(column.subarray(0, this.requests));
    return shared;
  }
}

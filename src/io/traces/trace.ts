import type { Format } from './formats.js';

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

import { InputError } from '../../kernel/errors.js';

export interface TraceLimits {
  readonly lineLength: number;
  readonly decompressedBytes: number;
  readonly requests: number;
  readonly keys: number;
  /** The text of all distinct keys together. */
  readonly keyBytes: number;
}

/** Sizes past which a trace is refused at once. docs/traces.md lists them. */
export const TRACE_LIMITS: TraceLimits = {
  lineLength: 1_000_000,
  decompressedBytes: 100_000_000_000,
  requests: 1_000_000_000,
  keys: 100_000_000,
  keyBytes: 4_000_000_000,
};

const UNITS: Readonly<Record<keyof TraceLimits, string>> = {
  lineLength: 'characters in a line',
  decompressedBytes: 'bytes after decompression',
  requests: 'requests',
  keys: 'distinct keys',
  keyBytes: 'bytes of distinct keys',
};

/** What is wrong with a file. Whoever reads the file adds its name, and the line if it is not known here. */
export class Malformed extends InputError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }

  /** `place` is where reading had got to, such as `line 3`. */
  inFile(name: string, place?: string): InputError {
    const where = this.line === undefined ? place : `line ${this.line}`;
    return new InputError(`${name}${where === undefined ? '' : `, ${where}`}: ${this.message}`);
  }
}

export function overLimit(limits: TraceLimits, limit: keyof TraceLimits, line?: number): Malformed {
  return new Malformed(`over the limit of ${limits[limit].toLocaleString('en-US')} ${UNITS[limit]}`, line);
}

/** A piece of the file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

import { InputError } from '../../kernel/errors.js';

/** Sizes past which a trace is refused at once. docs/reference/limits.md lists them. */
export const TRACE_LIMITS = {
  lineLength: 1_000_000,
  decompressedBytes: 100_000_000_000,
  requests: 1_000_000_000,
  keys: 100_000_000,
  keyBytes: 4_000_000_000,
};

export type TraceLimits = Readonly<typeof TRACE_LIMITS>;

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

  /** `place` is the line, or the record, that was being read. */
  inFile(name: string, place?: number, unit = 'line'): InputError {
    const at = this.line ?? place;
    return new InputError(`${name}${at === undefined ? '' : `, ${unit} ${at}`}: ${this.message}`);
  }
}

export function overLimit(limits: TraceLimits, limit: keyof TraceLimits, line?: number): Malformed {
  return new Malformed(`over the limit of ${limits[limit].toLocaleString('en-US')} ${UNITS[limit]}`, line);
}

/** A piece of the file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** `2 runs of 0 blocks` for `run(s) of 0 blocks`. */
export function counted(count: number, what: string): string {
  return `${count} ${what.replace('(s)', count === 1 ? '' : 's')}`;
}

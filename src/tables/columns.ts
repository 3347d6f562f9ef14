import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';

export type Column = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** Indexes are stored as signed 32-bit integers. */
const LONGEST = 2 ** 31 - 1;
/** Those of bytes, which hold a trace's keys, are unsigned. */
const MOST_BYTES = 2 ** 32 - 1;
const GROWTH = 1.5;

/** The same column if it has `length` places, and otherwise a longer copy whose new places are 0. */
export function withRoom<Kind extends Column>(column: Kind, length: number, budget: Budget): Kind {
  if (length <= column.length) return column;
  const longest = column instanceof Uint8Array ? MOST_BYTES : LONGEST;
  if (length > longest) throw new LimitReached('size', 'the graph has outgrown 2^31 entries');
  const Type = column.constructor as ColumnType<Kind>;
  const longer = allocate(Type, Math.min(longest, Math.ceil(length * GROWTH)), budget, column);
  longer.set(column);
  return longer;
}

interface ColumnType<Kind> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Kind;
}

const WORTH_RESERVING = 2 ** 20;
/** Of all the columns that this thread has allocated, less those that were replaced. */
let bytesAllocated = 0;

/** A column of zeros, which may replace an `old` one. Too large a one is a limit, and not a crash. */
export function allocate<Kind extends Column>(
  Type: ColumnType<Kind>,
  length: number,
  budget: Budget,
  old?: Column,
): Kind {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (bytes >= WORTH_RESERVING) budget.reserve(bytes);
  try {
    const column = new Type(length);
    bytesAllocated += bytes - (old?.byteLength ?? 0);
    return column;
  } catch {
    throw new LimitReached('memory', 'the machine has no more memory to give');
  }
}

/** Adds up how much columns grow during pieces of synchronous work, even those that end at a limit. */
export class ColumnMeter {
  bytes = 0;

  measure<Result>(work: () => Result): Result {
    const before = bytesAllocated;
    try {
      return work();
    } finally {
      this.bytes += bytesAllocated - before;
    }
  }
}

/** A list of 32-bit integers that grows at its end. */
export class NumberList {
  length = 0;
  #column = new Int32Array(0);

  constructor(private readonly budget: Budget) {}

  /** A copy that has no room to spare. */
  get items(): Int32Array {
    return this.#column.slice(0, this.length);
  }

  push(value: number): void {
    if (this.length === this.#column.length) this.#column = withRoom(this.#column, this.length + 16, this.budget);
    this.#column[this.length++] = value;
  }
}

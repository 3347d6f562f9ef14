import type { Chunks } from './chunks.js';
import { Malformed } from './limits.js';
import type { Reading, TraceBuilder, TraceOptions } from './trace.js';

// libCacheSim's little-endian records: uint32 time, uint64 id, uint32 size, int64 next access.
const RECORD_BYTES = 24;
const ID = 4;
const SIZE = 12;
const NEXT_ACCESS = 16;
const SNIFFED_RECORDS = 100;

/** Whether binary data of unknown origin has a plausible next access in each record. The value is used for nothing else. */
export function looksLikeOracleGeneral(head: Buffer): boolean {
  const records = Math.min(SNIFFED_RECORDS, Math.floor(head.length / RECORD_BYTES));
  const accesses = Array.from({ length: records }, (_, record) =>
    head.readBigInt64LE(record * RECORD_BYTES + NEXT_ACCESS),
  );
  const isPlausible = (next: bigint): boolean => (next >= -1n && next < 2n ** 40n) || next === 2n ** 63n - 1n;
  return accesses.some((next) => next !== 0n) && accesses.every(isPlausible);
}

export async function readOracleGeneral(
  chunks: Chunks,
  builder: TraceBuilder,
  options: TraceOptions,
): Promise<Reading> {
  builder.place = () => `record ${builder.requests + 1}`;
  let unread: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([unread, chunk]);
    let start = 0;
    for (; start + RECORD_BYTES <= bytes.length; start += RECORD_BYTES) {
      const key = builder.keys.ofPair(bytes.readUInt32LE(start + ID), bytes.readUInt32LE(start + ID + 4));
      builder.add(key, bytes.readUInt32LE(start + SIZE));
    }
    unread = bytes.subarray(start);
  }
  if (unread.length > 0) throw new Malformed(`the file is cut short, after ${unread.length} of ${RECORD_BYTES} bytes`);
  const size = options.sized ? 'the size field' : undefined;
  return { format: 'oracleGeneral', key: 'the id field', size, skipped: [] };
}

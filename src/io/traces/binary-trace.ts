import type { Chunks } from './chunks.js';
import type { BinaryFormat } from './formats.js';
import { Malformed } from './limits.js';
import { RequestReader } from './requests.js';
import type { Reading, TraceBuilder } from './trace.js';

// libCacheSim's oracleGeneral has little-endian records: uint32 time, uint64 id, uint32 size, int64 next access.
const ORACLE_BYTES = 24;
const ID = 4;
const SIZE = 12;
const NEXT_ACCESS = 16;
const SNIFFED_RECORDS = 100;

/** By format, how each field is read from the record that starts at `at`. */
const FIELDS: Record<BinaryFormat, Record<string, (bytes: Buffer, at: number) => number | bigint>> = {
  oracleGeneral: {
    time: (bytes, at) => bytes.readUInt32LE(at),
    id: (bytes, at) => bytes.readBigUInt64LE(at + ID),
    size: (bytes, at) => bytes.readUInt32LE(at + SIZE),
    next: (bytes, at) => bytes.readBigInt64LE(at + NEXT_ACCESS),
  },
  u64le: { key: (bytes, at) => bytes.readBigUInt64LE(at) },
  u64be: { key: (bytes, at) => bytes.readBigUInt64BE(at) },
};

/** Whether each record has a plausible next access, and the bytes cannot be bare 64-bit keys as well. */
export function looksLikeOracleGeneral(head: Buffer): boolean {
  const length = Math.min(SNIFFED_RECORDS, Math.floor(head.length / ORACLE_BYTES));
  const starts = Array.from({ length }, (_, record) => record * ORACLE_BYTES);
  const accesses = starts.map((at) => head.readBigInt64LE(at + NEXT_ACCESS));
  const times = accesses.filter((next) => next !== -1n && next !== 2n ** 63n - 1n);
  const areBelow = (limit: bigint): boolean => times.every((next) => next >= 0n && next < limit);
  if (times.length < length) return areBelow(2n ** 40n);
  // With no mark for "never again", small bare keys look the same, except that they have 0 for every id and size.
  const hasObjects = starts.some((at) => head.readUInt32LE(at + ID) > 0 || head.readUInt32LE(at + SIZE) > 0);
  return hasObjects && times.some((next) => next > 0n) && areBelow(2n ** 32n);
}

export async function readBinaryTrace(chunks: Chunks, builder: TraceBuilder, format: BinaryFormat): Promise<Reading> {
  const [names, fields] = [Object.keys(FIELDS[format]), Object.values(FIELDS[format])];
  const requests = new RequestReader({ format, names, width: names.length, hasFields: true }, builder);
  const isOracle = format === 'oracleGeneral';
  const [recordBytes, id] = isOracle ? [ORACLE_BYTES, ID] : [8, 0];
  // Writing the fields as text is several times slower, so it is done only for the options that need it.
  const { numbered, where, cost, count, blockSize } = builder.options;
  const needsText = numbered || (where ?? cost ?? count ?? blockSize) !== undefined;
  builder.place = 1;
  let bytes: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    bytes = Buffer.concat([bytes, chunk]);
    const end = bytes.length - (bytes.length % recordBytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, end);
    for (let at = 0; at < end; at += recordBytes, builder.place++) {
      if (needsText) requests.read(fields.map((field) => String(field(bytes, at))));
      else {
        const size = isOracle ? view.getUint32(at + SIZE, true) : 1;
        if (size === 0) requests.zeroSizes++;
        builder.add(builder.keys.ofPair(view.getUint32(at + id, true), view.getUint32(at + id + 4, true)), size);
      }
    }
    bytes = bytes.subarray(end);
  }
  if (bytes.length > 0) throw new Malformed(`the file is cut short, after ${bytes.length} of ${recordBytes} bytes`);
  return requests.finish();
}

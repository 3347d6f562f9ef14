import { closeSync, fstatSync, fsyncSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { SavedWork } from '../common/large-work.js';
import { fileError } from '../io/file-error.js';

const SECONDS_BETWEEN_SAVES = 45;
/** Before each record: its length and its checksum. A length of 0 ends the file. */
const HEAD_BYTES = 8;

/** One file for each name, of records as V8 serializes them. It is synchronous, since solvers are. */
export class SavedWorkFolder implements SavedWork {
  #savedAt = performance.now();

  constructor(
    private readonly folder: string,
    private readonly seconds = SECONDS_BETWEEN_SAVES,
  ) {}

  get isDue(): boolean {
    return performance.now() - this.#savedAt >= this.seconds * 1000;
  }

  save(name: string, records: Iterable<unknown>): void {
    const path = this.#pathOf(name);
    const writing = <Result>(act: () => Result): Result => {
      try {
        return act();
      } catch (error) {
        throw fileError('write', path, error);
      }
    };
    writing(() => mkdirSync(this.folder, { recursive: true }));
    const file = writing(() => openSync(`${path}.draft`, 'w'));
    try {
      for (const record of records) writing(() => writeRecord(file, serialize(record)));
      writing(() => writeRecord(file, Buffer.alloc(0)));
      writing(() => fsyncSync(file));
    } finally {
      closeSync(file);
    }
    writing(() => renameSync(`${path}.draft`, path));
    this.#savedAt = performance.now();
  }

  /** Work that is missing, damaged or from a newer Node is done again. */
  load(name: string): unknown[] | undefined {
    let file: number | undefined;
    try {
      file = openSync(this.#pathOf(name), 'r');
      const records: unknown[] = [];
      for (let body = readRecord(file); body.length > 0; body = readRecord(file)) records.push(deserialize(body));
      return records;
    } catch {
      return undefined;
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  #pathOf(name: string): string {
    return join(this.folder, encodeURIComponent(name));
  }
}

function writeRecord(file: number, body: Buffer): void {
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(body.length, 0);
  head.writeUInt32LE(crc32(body), 4);
  writeFileSync(file, head);
  writeFileSync(file, body);
}

function readRecord(file: number): Buffer {
  const head = readBytes(file, HEAD_BYTES);
  const body = readBytes(file, head.readUInt32LE(0));
  if (crc32(body) !== head.readUInt32LE(4)) throw new Error('a record is damaged');
  return body;
}

function readBytes(file: number, length: number): Buffer {
  const bytes = Buffer.alloc(Math.min(length, fstatSync(file).size));
  if (readSync(file, bytes) < length) throw new Error('the file is cut off');
  return bytes;
}

import { pipeline, Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { InputError, LimitReached, messageOf } from '../../kernel/errors.js';
import { type Chunks, peek, startsWith, withinLimit } from './chunks.js';
import { Malformed, type TraceLimits } from './limits.js';
import { hasChecksum, isZstd, wholeFrames } from './zstd-frames.js';

const GZIP = '1f8b08';
const UNSUPPORTED = { xz: 'fd377a585a00', zip: '504b0304', lz4: '04224d18', '7z': '377abcaf271c' };
const BZIP2 = /^BZh\d1AY&SY/;
const TAR = /^.{257}ustar[\0 ]/s;
const HEAD_BYTES = 512;

/** The content of a plain, gzip or zstd stream, told apart by its first bytes. */
export async function* decompress(source: Chunks, limits: TraceLimits): AsyncGenerator<Buffer> {
  const packed = await peek(source, HEAD_BYTES);
  const { head, chunks } = await peek(unpack(packed.head, packed.chunks), HEAD_BYTES);
  refuseOtherArchives(head);
  yield* withinLimit(chunks, limits);
}

function unpack(head: Buffer, chunks: Chunks): Chunks {
  if (startsWith(head, GZIP)) return explained('gzip', through(zlib.createGunzip(), chunks));
  return isZstd(head) ? explained('zstd', unzstd(chunks)) : chunks;
}

function refuseOtherArchives(head: Buffer): void {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  let kind = Object.entries(UNSUPPORTED).find(([, magic]) => startsWith(head, magic))?.[0];
  if (BZIP2.test(text)) kind = 'bzip2';
  if (TAR.test(text)) kind = 'tar';
  if (startsWith(head, GZIP) || isZstd(head)) kind = 'doubly compressed';
  if (kind !== undefined) throw new Malformed(`${kind} files are not read. Unpack it, or save it as plain text`);
}

function through(decoder: Transform, chunks: Chunks): Chunks {
  // An error reaches whoever reads the decoder.
  return pipeline(Readable.from(chunks, { objectMode: false }), decoder, () => undefined);
}

/** Node has its own zstd from 22.15, which is the faster. It must be given one frame at a time. */
async function* unzstd(chunks: Chunks): AsyncGenerator<Buffer> {
  const { createZstdDecompress } = zlib as { createZstdDecompress?: () => Transform };
  for await (const frame of wholeFrames(chunks)) {
    yield* createZstdDecompress ? through(createZstdDecompress(), frame) : portableUnzstd(frame);
  }
}

async function* portableUnzstd(frame: Chunks): AsyncGenerator<Buffer> {
  const [{ Decompress }, { Checksum }] = await Promise.all([import('fzstd'), import('./zstd-checksum.js')]);
  const blocks: Buffer[] = [];
  const decoder = new Decompress((block) => blocks.push(Buffer.from(block)));
  const checksum = new Checksum();
  const drain = (): Buffer[] => blocks.splice(0).map((block) => checksum.add(block));
  let header: Buffer | undefined;
  let last: Buffer | undefined;
  for await (const piece of frame) {
    header ??= piece;
    last = piece;
    decoder.push(piece);
    yield* drain();
  }
  decoder.push(new Uint8Array(), true);
  yield* drain();
  if (header && last && hasChecksum(header) && last.readUInt32LE() !== checksum.value)
    throw new Error('wrong checksum');
}

async function* explained(kind: string, chunks: Chunks): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (thrown) {
    const { code, syscall } = thrown as NodeJS.ErrnoException;
    if (thrown instanceof InputError || thrown instanceof LimitReached || syscall !== undefined) throw thrown;
    const fault = code === 'Z_BUF_ERROR' ? 'is cut short' : `is damaged (${messageOf(thrown)})`;
    throw new Malformed(`the ${kind} archive ${fault}`);
  }
}

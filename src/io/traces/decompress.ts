import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Chunks, peek, startsWith, withinLimit } from './chunks.js';
import { Malformed, type TraceLimits } from './limits.js';

const GZIP = '1f8b08';
/** In hexadecimal: the start of a frame, or of a skippable frame. */
const ZSTD = /^(?:28b52ffd|5.2a4d18)/;
const UNSUPPORTED = { xz: 'fd377a585a00', zip: '504b0304', lz4: '04224d18', '7z': '377abcaf271c' };
const BZIP2 = /^BZh\d1AY&SY/;
const TAR = /^.{257}ustar[\0 ]/s;
const HEAD_BYTES = 512;

/** The content of a plain, gzip or zstd stream, told apart by its first bytes. */
export async function* decompress(source: Chunks, limits: TraceLimits): AsyncGenerator<Buffer> {
  const packed = await peek(source, HEAD_BYTES);
  const { head, chunks } = await peek(await unpack(packed.head, packed.chunks), HEAD_BYTES);
  refuseOtherArchives(head);
  yield* withinLimit(chunks, limits);
}

async function unpack(head: Buffer, chunks: Chunks): Promise<Chunks> {
  if (startsWith(head, GZIP)) return gunzip(chunks);
  return isZstd(head) ? (await import('./zstd.js')).unzstd(chunks) : chunks;
}

function isZstd(head: Buffer): boolean {
  return ZSTD.test(head.toString('hex', 0, 4));
}

function refuseOtherArchives(head: Buffer): void {
  const text = head.toString('latin1', 0, HEAD_BYTES);
  let kind = Object.entries(UNSUPPORTED).find(([, magic]) => startsWith(head, magic))?.[0];
  if (BZIP2.test(text)) kind = 'bzip2';
  if (TAR.test(text)) kind = 'tar';
  if (startsWith(head, GZIP) || isZstd(head)) kind = 'doubly compressed';
  if (kind !== undefined) throw new Malformed(`${kind} files are not read. Unpack it, or save it as plain text`);
}

async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  try {
    // An error reaches whoever reads the decoder.
    yield* pipeline(Readable.from(chunks, { objectMode: false }), createGunzip(), () => undefined);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw thrown;
    throw new Malformed(`the gzip archive ${code === 'Z_BUF_ERROR' ? 'is cut short' : `is damaged (${message})`}`);
  }
}

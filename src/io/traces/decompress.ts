import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Budget } from '../../kernel/budget.js';
import { type Chunks, peek, withinLimit } from './chunks.js';
import { Malformed, type TraceLimits } from './limits.js';

/** How each kind of archive starts, in hexadecimal. zstd may start with a skippable frame. */
const SIGNATURES = {
  gzip: /^1f8b08/,
  zstd: /^(?:28b52ffd|5.2a4d18)/,
  xz: /^fd377a585a00/,
  zip: /^504b0304/,
  lz4: /^04224d18/,
  '7z': /^377abcaf271c/,
  bzip2: /^425a683.314159265359/,
  tar: /^.{514}7573746172[02]0/,
};

/** The content of a plain, gzip or zstd stream, told apart by its first bytes. */
export async function* decompress(source: Chunks, limits: TraceLimits, budget?: Budget): AsyncGenerator<Buffer> {
  let content = await peek(source);
  const packing = archiveOf(content.head);
  if (packing === 'gzip') content = await peek(gunzip(content.chunks));
  if (packing === 'zstd') content = await peek((await import('./zstd.js')).unzstd(content.chunks));
  const kind = archiveOf(content.head)?.replace(/gzip|zstd/, 'doubly compressed');
  if (kind !== undefined) throw new Malformed(`${kind} files are not read. Unpack it, or save it as plain text`);
  yield* withinLimit(content.chunks, limits, budget);
}

function archiveOf(head: Buffer): string | undefined {
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(head.toString('hex', 0, 512)))?.[0];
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

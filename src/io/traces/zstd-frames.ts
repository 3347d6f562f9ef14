import type { Chunks } from './chunks.js';
import { Malformed } from './limits.js';

// The framing of RFC 8878. It is followed here because decoders accept an archive that is cut short.
const MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const REPEATED_BYTE_BLOCK = 1;
/** As in the zstd command. */
const LARGEST_WINDOW = 2 ** 27;
const SKIP_STEP = 2 ** 16;

export function isZstd(head: Buffer): boolean {
  return head.length >= 4 && (head.readUInt32LE() === MAGIC || head.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC);
}

export function hasChecksum(header: Buffer): boolean {
  return (header[4] & 0b100) !== 0;
}

/** Each frame as its pieces: the header, each block, and the checksum if it has one. Read one before the next. */
export async function* wholeFrames(chunks: Chunks): AsyncGenerator<Chunks> {
  const input = new Input(chunks);
  while (await input.has(1)) {
    const magic = await input.take(4);
    if (!isZstd(magic)) throw new Malformed('the zstd archive is damaged (other data follows it)');
    if (magic.readUInt32LE() === MAGIC) yield piecesOf(magic, input);
    else {
      const length = (await input.take(4)).readUInt32LE();
      for (let left = length; left > 0; left -= SKIP_STEP) await input.take(Math.min(left, SKIP_STEP));
    }
  }
}

async function* piecesOf(magic: Buffer, input: Input): AsyncGenerator<Buffer> {
  const flags = await input.take(1);
  const isSingleSegment = (flags[0] & 0b10_0000) !== 0;
  const windowBytes = isSingleSegment ? 0 : 1;
  const dictionaryBytes = [0, 1, 2, 4][flags[0] & 0b11];
  const sizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][flags[0] >> 6];
  if (dictionaryBytes > 0) throw new Malformed('the zstd archive needs a dictionary. Unpack it first');
  const header = Buffer.concat([magic, flags, await input.take(windowBytes + sizeBytes)]);
  if (windowOf(header, isSingleSegment) > LARGEST_WINDOW) {
    throw new Malformed(
      "the zstd archive's window is over the limit of 128 MiB. Pipe it in through zstd -dc --long=31",
    );
  }
  yield header;

  for (let isLast = false; !isLast; ) {
    const blockHeader = await input.take(3);
    const fields = blockHeader.readUIntLE(0, 3);
    isLast = (fields & 1) === 1;
    const length = ((fields >> 1) & 0b11) === REPEATED_BYTE_BLOCK ? 1 : fields >> 3;
    yield Buffer.concat([blockHeader, await input.take(length)]);
  }
  if (hasChecksum(header)) yield await input.take(4);
}

/** How many bytes a decoder must keep. A single segment is kept whole. */
function windowOf(header: Buffer, isSingleSegment: boolean): number {
  if (isSingleSegment) return header.subarray(5).reduceRight((size, byte) => 256 * size + byte, 0);
  return 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 0b111) / 8);
}

class Input {
  readonly #chunks: AsyncIterator<Buffer>;
  #unread: Buffer = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async has(length: number): Promise<boolean> {
    while (this.#unread.length < length) {
      const next = await this.#chunks.next();
      if (next.done) return false;
      this.#unread = Buffer.concat([this.#unread, next.value]);
    }
    return true;
  }

  async take(length: number): Promise<Buffer> {
    if (!(await this.has(length))) throw new Malformed('the zstd archive is cut short');
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return taken;
  }
}

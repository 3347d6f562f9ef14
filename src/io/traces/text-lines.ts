import { isUtf8 } from 'node:buffer';
import { type Chunks, HEAD_BYTES, peek } from './chunks.js';
import { Malformed, overLimit, type TraceLimits } from './limits.js';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const MOST_BYTES_PER_CHARACTER = 4;
const LINE_BREAK = /\r*\n|\r/;
/** Ctrl-Z, with which old Windows programs end a file. */
const END_MARK = '\x1a';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Undefined if the bytes are not text. */
export function encodingOf(head: Buffer): Encoding | undefined {
  const sample = head.subarray(0, HEAD_BYTES);
  const wide = (['utf-16le', 'utf-16be'] as const).find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample);
    const isMarked = sample.toString('hex', 0, 2) === (encoding === 'utf-16le' ? 'fffe' : 'feff');
    const asciiCharacters = text.match(/[\t\n\r -~]/g)?.length ?? 0;
    return !text.includes('\0') && (isMarked || (sample.includes(0) && asciiCharacters > text.length / 2));
  });
  // A few hashed keys may have no zero byte, but random bytes have many different control characters.
  const controls = new Set(sample.filter((byte) => byte < 0x09 || (byte > RETURN && byte < 0x1a)));
  return wide ?? (controls.has(0) || (controls.size > 2 && !isUtf8(sample)) ? undefined : 'utf-8');
}

/** The text of whole lines. One that is not UTF-8 is read as Latin-1, which keeps different bytes apart. */
export function decodeText(bytes: Buffer, encoding = encodingOf(bytes) ?? 'utf-8'): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') throw new Malformed('the UTF-16 text is damaged or cut short');
    return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
      const lineBytes = Buffer.from(line, 'latin1');
      return isUtf8(lineBytes) ? lineBytes.toString() : line;
    });
  }
}

/** The lines of a text, many at a time, whatever its encoding and line ends. */
export async function* textLines(source: Chunks, limits: TraceLimits): AsyncGenerator<string[]> {
  const { head, chunks } = await peek(source);
  const encoding = encodingOf(head) ?? 'utf-8';

  let linesRead = 0;
  const checked = (bytes: Buffer): string[] => {
    const text = decodeText(bytes, encoding);
    const lines = text.split(text.includes('\r') ? LINE_BREAK : '\n');
    if (lines.at(-1) === '' || lines.at(-1) === END_MARK) lines.pop();
    const tooLong = lines.findIndex((line) => line.length > limits.lineLength);
    if (tooLong >= 0) throw overLimit(limits, 'lineLength', linesRead + tooLong + 1);
    const binary = text.includes('\0') ? lines.findIndex((line) => line.includes('\0')) : -1;
    if (binary >= 0) throw new Malformed('this is not text: it has a zero byte', linesRead + binary + 1);
    linesRead += lines.length;
    return lines;
  };

  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([unfinished, chunk]);
    const end = endOfWholeLines(bytes, unfinished.length, encoding);
    yield checked(bytes.subarray(0, end));
    unfinished = bytes.subarray(end);
    const isEndless = unfinished.length > MOST_BYTES_PER_CHARACTER * (limits.lineLength + 1);
    if (isEndless) throw overLimit(limits, 'lineLength', linesRead + 1);
  }
  yield checked(unfinished);
}

/** Looks no further back than the `searched` bytes, which had no line end. */
function endOfWholeLines(bytes: Buffer, searched: number, encoding: Encoding): number {
  const width = encoding === 'utf-8' ? 1 : 2;
  const last = bytes.length - (bytes.length % width) - width;
  for (let at = last; at >= Math.max(0, searched - 2 * width); at -= width) {
    const unit = encoding === 'utf-16be' ? bytes.readUInt16BE(at) : bytes.readUIntLE(at, width);
    // A final carriage return may be the first half of a line end.
    if (unit === LINE_FEED || (unit === RETURN && at < last)) return at + width;
  }
  return 0;
}

import { isUtf8 } from 'node:buffer';
import { type Chunks, peek, startsWith } from './chunks.js';
import { Malformed, overLimit, type TraceLimits } from './limits.js';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SNIFFED_BYTES = 4096;
const MOST_BYTES_PER_CHARACTER = 4;
const LINE_BREAK = /\r*\n|\r/;
/** Ctrl-Z, with which old Windows programs end a file. */
const END_MARK = '\x1a';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Undefined if the bytes are not text. */
export function encodingOf(head: Buffer): Encoding | undefined {
  const sample = head.subarray(0, SNIFFED_BYTES);
  const wide = (['utf-16le', 'utf-16be'] as const).find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample);
    const isMarked = startsWith(sample, encoding === 'utf-16le' ? 'fffe' : 'feff');
    const asciiCharacters = text.match(/[\t\n\r -~]/g)?.length ?? 0;
    return !text.includes('\0') && (isMarked || (sample.includes(0) && asciiCharacters > text.length / 2));
  });
  return wide ?? (sample.includes(0) ? undefined : 'utf-8');
}

/** The lines of a text, many at a time, whatever its encoding and line ends. */
export async function* textLines(source: Chunks, limits: TraceLimits): AsyncGenerator<string[]> {
  const { head, chunks } = await peek(source, SNIFFED_BYTES);
  const encoding = encodingOf(head) ?? 'utf-8';

  let linesRead = 0;
  const checked = (bytes: Buffer): string[] => {
    const text = decode(bytes);
    const lines = text.split(text.includes('\r') ? LINE_BREAK : '\n');
    if (lines.at(-1) === '' || lines.at(-1) === END_MARK) lines.pop();
    const tooLong = lines.findIndex((line) => line.length > limits.lineLength);
    if (tooLong >= 0) throw overLimit(limits, 'lineLength', linesRead + tooLong + 1);
    if (text.includes('\0')) {
      throw new Malformed('binary data in a text file', linesRead + lines.findIndex((line) => line.includes('\0')) + 1);
    }
    linesRead += lines.length;
    return lines;
  };

  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of encoding === 'utf-8' ? chunks : asUtf8(chunks, encoding)) {
    const bytes = Buffer.concat([unfinished, chunk]);
    const end = endOfWholeLines(bytes);
    yield checked(bytes.subarray(0, end));
    unfinished = bytes.subarray(end);
    const isEndless = unfinished.length > MOST_BYTES_PER_CHARACTER * (limits.lineLength + 1);
    if (isEndless) throw overLimit(limits, 'lineLength', linesRead + 1);
  }
  yield checked(unfinished);
}

function endOfWholeLines(bytes: Buffer): number {
  // A final carriage return may be the first half of a line end.
  const lastReturn = bytes.subarray(0, -1).lastIndexOf(RETURN);
  return Math.max(bytes.lastIndexOf(LINE_FEED), lastReturn) + 1;
}

/** A line that is not UTF-8 is read as Latin-1, which keeps different bytes apart. */
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
    const lineBytes = Buffer.from(line, 'latin1');
    return isUtf8(lineBytes) ? lineBytes.toString() : line;
  });
}

async function* asUtf8(chunks: Chunks, encoding: Encoding): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const convert = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new Malformed('the UTF-16 text is damaged or cut short');
    }
  };
  for await (const chunk of chunks) yield convert(chunk);
  yield convert();
}

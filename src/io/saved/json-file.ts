import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { messageOf } from '../../kernel/errors.js';
import { peek } from '../traces/chunks.js';
import { decodeText, encodingOf } from '../traces/text-lines.js';

/** A larger file is read in pieces, since it may be longer than a string can be. */
const MOST_BYTES_AT_ONCE = 2 ** 25;
const BYTES_PER_PIECE = 2 ** 20;

export class BrokenJson extends Error {
  /** The line is there if the parser gave a position. Its own message can quote the file, so that is not kept. */
  constructor(readonly line?: number) {
    super('it is not whole JSON');
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = positionOf(error);
    throw new BrokenJson(position === undefined ? undefined : 1 + lineEndsIn(text.slice(0, position)));
  }
}

/** Reads a file of any length, in UTF-8 or UTF-16. */
export async function readJson(path: string): Promise<unknown> {
  const { size } = await stat(path);
  return size > MOST_BYTES_AT_ONCE ? readJsonInPieces(path) : parseJson(decodeText(await readFile(path)));
}

export async function readJsonInPieces(path: string, bytesPerPiece = BYTES_PER_PIECE): Promise<unknown> {
  const { parseChunked } = await import('@discoveryjs/json-ext');
  // Where a file is cut just after a bracket, the library returns what it has. It reports only a whole value here.
  const whole: unknown[] = [];
  try {
    await parseChunked(piecesOf(path, bytesPerPiece), { onRootValue: (value) => void whole.push(value) });
  } catch (error) {
    if (error instanceof RangeError || (error as NodeJS.ErrnoException).syscall !== undefined) throw error;
    const position = positionOf(error);
    throw new BrokenJson(position === undefined ? undefined : await lineAt(position, piecesOf(path, bytesPerPiece)));
  }
  if (whole.length === 0) throw new BrokenJson();
  return whole[0];
}

async function* piecesOf(path: string, bytesPerPiece: number): AsyncGenerator<string> {
  const { head, chunks } = await peek(createReadStream(path, { highWaterMark: bytesPerPiece }));
  const decoder = new TextDecoder(encodingOf(head) ?? 'utf-8', { fatal: true });
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

function positionOf(error: unknown): number | undefined {
  const position = /at position (\d+)/.exec(messageOf(error))?.[1];
  return position === undefined ? undefined : Number(position);
}

async function lineAt(position: number, pieces: AsyncIterable<string>): Promise<number> {
  let [line, left] = [1, position];
  for await (const piece of pieces) {
    line += lineEndsIn(piece.slice(0, left));
    left -= piece.length;
    if (left <= 0) break;
  }
  return line;
}

function lineEndsIn(text: string): number {
  return text.split('\n').length - 1;
}

import { z } from 'zod';
import { InputError } from '../../kernel/errors.js';
import { fileError } from '../file-error.js';
import { Malformed } from '../traces/limits.js';
import { writeAtomically } from '../write-atomically.js';
import { type Entry, entrySchema } from './entry.js';
import { BrokenJson, parseJson, readJson } from './json-file.js';

const FORMAT = 'worstcase';
const VERSION = 1;
/** A field may be longer than a string can be, so it is written in pieces of about so many characters. */
const PIECE_LENGTH = 2 ** 16;

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });
const bodySchema = z.object({ entries: z.array(entrySchema).min(1) });

/** The file was read, but it is cut off, altered or of another kind. */
export class DamagedFile extends InputError {}

/** A sweep is one file with an entry for each point. */
export async function writeSaved(path: string, entries: readonly Entry[]): Promise<void> {
  const { stringifyChunked } = await import('@discoveryjs/json-ext');
  const inPieces = (value: unknown): Iterable<string> => stringifyChunked(value, { highWaterMark: PIECE_LENGTH });
  await writeAtomically(path, joinedWhileShort(savedText(entries, inPieces)));
}

/** One field to a line, so that the head of even a large certificate is readable. */
function* savedText(entries: readonly Entry[], inPieces: (value: unknown) => Iterable<string>): Generator<string> {
  yield `{"format": "${FORMAT}", "version": ${VERSION}, "entries": [`;
  for (const [index, entry] of entries.entries()) {
    yield index === 0 ? '{' : ', {';
    const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
    for (const [place, [name, value]] of fields.entries()) {
      yield `${place === 0 ? '' : ','}\n  ${JSON.stringify(name)}: `;
      yield* inPieces(value);
    }
    yield '\n}';
  }
  yield ']}\n';
}

/** Each piece is one write to the disk. */
function* joinedWhileShort(pieces: Iterable<string>): Generator<string> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = '';
  }
  yield text;
}

export async function readSaved(path: string): Promise<Entry[]> {
  const json = await readJson(path).catch((error) => {
    if (error instanceof BrokenJson) throw cutOff(path, error);
    throw error instanceof Malformed ? new DamagedFile(error.inFile(path).message) : fileError('read', path, error);
  });
  return entriesIn(json, path);
}

export function parseSaved(text: string, path: string): Entry[] {
  try {
    return entriesIn(parseJson(text), path);
  } catch (error) {
    throw error instanceof BrokenJson ? cutOff(path, error) : error;
  }
}

function cutOff(path: string, { message, line }: BrokenJson): DamagedFile {
  const place = line === undefined ? '' : ` (line ${line})`;
  return new DamagedFile(`${path} is cut off, or is not a file saved with --out: ${message}${place}`);
}

function entriesIn(json: unknown, path: string): Entry[] {
  const header = headerSchema.safeParse(json);
  if (!header.success) {
    const expected =
      header.error.issues[0].path[0] === 'version' ? 'whole number as "version"' : `"format": "${FORMAT}"`;
    throw new DamagedFile(`${path} is not a file saved with --out: it has no ${expected}`);
  }
  if (header.data.version > VERSION) {
    throw new InputError(`${path} has format version ${header.data.version}. Upgrade worstcase to read it`);
  }
  return parseEvidence(bodySchema, json, path).entries;
}

/** Checks part of a saved file, and names the field that is wrong. */
export function parseEvidence<Output>(schema: z.ZodType<Output>, value: unknown, path: string): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path: field, message }] = result.error.issues;
  throw new DamagedFile(`${path} is damaged at ${field.join('.')}: ${message}`);
}

import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { InputError, messageOf } from '../../kernel/errors.js';
import { fileError } from '../file-error.js';
import { Malformed } from '../traces/limits.js';
import { decodeText } from '../traces/text-lines.js';
import { writeAtomically } from '../write-atomically.js';
import { type Entry, entrySchema } from './entry.js';

const FORMAT = 'worstcase';
const VERSION = 1;

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });
const bodySchema = z.object({ entries: z.array(entrySchema).min(1) });

/** The file was read, but it is cut off, altered or of another kind. */
export class DamagedFile extends InputError {}

/** A sweep is one file with an entry for each point. */
export async function writeSaved(path: string, entries: readonly Entry[]): Promise<void> {
  await writeAtomically(path, savedText(entries));
}

/** One field to a line, so that the head of even a large certificate is readable. */
function* savedText(entries: readonly Entry[]): Generator<string> {
  yield `{"format": "${FORMAT}", "version": ${VERSION}, "entries": [`;
  for (const [index, entry] of entries.entries()) {
    const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
    const lines = fields.map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`);
    yield `${index === 0 ? '' : ', '}{\n${lines.join(',\n')}\n}`;
  }
  yield ']}\n';
}

export async function readSaved(path: string): Promise<Entry[]> {
  const text = await readFile(path)
    .then(decodeText)
    .catch((error) => {
      throw error instanceof Malformed ? new DamagedFile(error.inFile(path).message) : fileError('read', path, error);
    });
  return parseSaved(text, path);
}

export function parseSaved(text: string, path: string): Entry[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const place = placeOfError(text, error);
    throw new DamagedFile(`${path} is cut off, or is not a file saved with --out: it is not whole JSON${place}`);
  }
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

/** The parser's own message can quote the file, so only its position is used. */
function placeOfError(text: string, error: unknown): string {
  const position = /at position (\d+)/.exec(messageOf(error))?.[1];
  return position === undefined ? '' : ` (line ${text.slice(0, Number(position)).split('\n').length})`;
}

/** Checks part of a saved file, and names the field that is wrong. */
export function parseEvidence<Output>(schema: z.ZodType<Output>, value: unknown, path: string): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path: field, message }] = result.error.issues;
  throw new DamagedFile(`${path} is damaged at ${field.join('.')}: ${message}`);
}

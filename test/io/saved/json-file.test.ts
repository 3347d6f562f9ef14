import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { BrokenJson, readJsonInPieces } from '../../../src/io/saved/json-file.js';
import { readSaved, writeSaved } from '../../../src/io/saved/saved-file.js';
import { scratch } from '../../support/cli.js';
import { lruEntry } from '../../support/saved.js';

// The first 4096 bytes always come as one piece.
const padding = ' '.repeat(5000);
const value = { entries: [{ names: ['é "]', '頁'], rows: [0, 1, '-123', 4, 5, 6], states: [[1, 2], []] }, {}] };
const text = JSON.stringify(value, undefined, 1);
let file: string;

beforeEach(() => {
  file = join(scratch(), 'large.json');
});

function read(content: string | Buffer, bytesPerPiece: number) {
  writeFileSync(file, content);
  return readJsonInPieces(file, bytesPerPiece);
}

it.each(['utf8', 'utf16le'] as const)('reads %s in pieces of any length', async (encoding) => {
  for (const length of [5, 17, 64, 10_000]) {
    expect(await read(Buffer.from(`\ufeff${padding}${text}\r\n`, encoding), length)).toEqual(value);
  }
});

it('refuses a file wherever it is cut off, and one that goes on', async () => {
  const damaged = [...text].map((_, length) => text.slice(0, length));
  for (const each of [...damaged, `${text}]`, `${text}\n${text}`]) {
    await expect(read(padding + each, 1024)).rejects.toThrow(BrokenJson);
  }
});

it('names the line of a flaw', async () => {
  await expect(read(padding + text.replace('"rows":', '"rows"'), 32)).rejects.toMatchObject({ line: 8 });
});

it('writes a field of many pieces on one line', async () => {
  const entry = { ...lruEntry, potential: { rows: Array.from({ length: 60_000 }, (_, index) => index) } };
  await writeSaved(file, [entry, lruEntry]);
  expect(readFileSync(file, 'utf8')).toContain(`\n  "potential": ${JSON.stringify(entry.potential)}`);
  expect(await readSaved(file)).toEqual([entry, lruEntry]);
});

import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseSaved, readSaved } from '../../../src/io/saved/saved-file.js';
import { scratch } from '../../support/cli.js';
import { lruEntry, savedText } from '../../support/saved.js';

const text = savedText([lruEntry]);

describe('reading a saved file', () => {
  it.each(['utf8', 'utf16le'] as const)('accepts %s with a byte-order mark', async (encoding) => {
    const folder = scratch({ 'saved.json': Buffer.from(`\ufeff${text}\r\n`, encoding) });
    expect(await readSaved(join(folder, 'saved.json'))).toEqual([lruEntry]);
  });

  it.each([
    ['{"format": "worstcase",\n"version": 1,\n}', 'not whole JSON (line 3)'],
    ['[]', 'it has no "format": "worstcase"'],
    [text.replace('"version":1', '"version":"1"'), 'it has no whole number as "version"'],
    [text.replace('"version":1', '"version":2'), 'format version 2. Upgrade'],
    [text.replace('"prefix":[0]', '"prefix":[-1]'), 'damaged at entries.0.witness.prefix.0'],
  ])('names the cause of a refusal (%#)', (damaged, cause) => {
    expect(() => parseSaved(damaged, 'saved.json')).toThrow(cause);
  });
});

import { basename } from 'node:path';
import { unknownName } from '../../kernel/errors.js';

const BINARY_FORMATS = ['oracleGeneral', 'u64le', 'u64be'] as const;
const FORMATS = ['keys', 'csv', 'tsv', 'jsonl', 'time-id-size', 'lis', ...BINARY_FORMATS] as const;

export type Format = (typeof FORMATS)[number];
export type BinaryFormat = (typeof BINARY_FORMATS)[number];

/** What other programs call them. */
const ALIASES: Partial<Record<Format, readonly string[]>> = {
  keys: ['txt', 'text', 'lines', 'lirs'],
  jsonl: ['ndjson', 'jsonlines'],
  'time-id-size': ['tr', 'webcachesim'],
  lis: ['arc'],
  oracleGeneral: ['oracle'],
};

export function isBinary(format: Format | undefined): format is BinaryFormat {
  return BINARY_FORMATS.some((binary) => binary === format);
}

export function parseFormat(name: string): Format {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const format = FORMATS.find((each) => plain(each) === plain(name) || ALIASES[each]?.includes(plain(name)));
  if (format === undefined) throw unknownName('trace format', name, FORMATS);
  return format;
}

export function formatOfName(path: string): Format | undefined {
  const name = basename(path).replace(/\.(gz|gzip|zst|zstd)$/i, '');
  const extension = /\.(csv|tsv|tr|lis|jsonl|ndjson)$/i.exec(name)?.[1];
  if (extension !== undefined) return parseFormat(extension);
  return /oracleGeneral(?!.*\.txt$)/i.test(name) ? 'oracleGeneral' : undefined;
}

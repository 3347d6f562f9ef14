import { basename } from 'node:path';
import { unknownName } from '../../kernel/errors.js';

const FORMATS = ['keys', 'csv', 'tsv', 'time-id-size', 'lis', 'oracleGeneral'] as const;

export type Format = (typeof FORMATS)[number];

/** What other simulators call them. */
const ALIASES = new Map<string, Format>([
  ['txt', 'keys'],
  ['text', 'keys'],
  ['lines', 'keys'],
  ['lirs', 'keys'],
  ['tr', 'time-id-size'],
  ['webcachesim', 'time-id-size'],
  ['arc', 'lis'],
  ['oracle', 'oracleGeneral'],
]);

const BY_EXTENSION = new Map<string, Format>([
  ['csv', 'csv'],
  ['tsv', 'tsv'],
  ['tr', 'time-id-size'],
  ['lis', 'lis'],
]);

export function parseFormat(name: string): Format {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const format = FORMATS.find((each) => plain(each) === plain(name)) ?? ALIASES.get(plain(name));
  if (format === undefined) throw unknownName('trace format', name, FORMATS);
  return format;
}

export function formatOfName(path: string): Format | undefined {
  const name = basename(path)
    .toLowerCase()
    .replace(/\.(gz|gzip|zst|zstd)$/, '');
  const extension = /\.(\w+)$/.exec(name)?.[1] ?? '';
  return (
    BY_EXTENSION.get(extension) ?? (name.includes('oraclegeneral') && extension !== 'txt' ? 'oracleGeneral' : undefined)
  );
}

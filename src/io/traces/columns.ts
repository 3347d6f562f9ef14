import type { Format } from './formats.js';
import { Malformed, quoted } from './limits.js';
import type { TraceOptions } from './trace.js';

/** Letter case, spacing and punctuation do not tell names apart. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.#()[\]-]/g, '');
}

export const KEY_NAME = /^(?:(?:cache)?key|id|(?:obj|object|page|block|item)(?:id|key)?|lbn|lba|ur[il]|addr|address)$/;
export const SIZE_NAME = /^(?:(?:obj|object|item)?size(?:b|bytes|inbytes)?|bytes)$/;
const MOST_LISTED = 20;

/** The parts of `--key` or `--size`. */
export function columnList(option: string | undefined): string[] {
  return option?.split(',').map((part) => part.trim()) ?? [];
}

export function isColumnNumber(part: string): boolean {
  return /^\d+$/.test(part);
}

/** Indexes from 0. */
export interface Columns {
  readonly key: readonly number[];
  /** Absent if sizes are not wanted, or if the file has none. */
  readonly size?: number;
}

export interface TableShape {
  readonly format: Format;
  readonly width: number;
  readonly names?: readonly string[];
  /** Where the header is, or else the first row. */
  readonly line: number;
}

export function findColumns(table: TableShape, options: TraceOptions): Columns {
  const key = options.key === undefined ? [usualKey(table)] : chosen(table, options.key, '--key');
  const sizes = options.size === undefined ? undefined : chosen(table, options.size, '--size');
  if (sizes !== undefined && sizes.length > 1) throw new Malformed('--size takes one column', table.line);
  if (!options.sized) return { key };
  return { key, size: sizes?.[0] ?? (key.length >= table.width ? undefined : usualSize(table)) };
}

export function describeColumn({ names }: TableShape, column: number): string {
  return `column ${column + 1}${names?.[column] ? ` (${names[column]})` : ''}`;
}

function chosen(table: TableShape, option: string, flag: string): number[] {
  // A column's own name may have a comma in it.
  const parts = table.names?.includes(option) ? [option] : columnList(option);
  return parts.map((part) => {
    const found = isColumnNumber(part) ? [Number(part) - 1] : columnsNamed(table, part);
    if (found.length > 1) throw unclear(table, `${flag} ${quoted(part)} fits several columns. Give its number`);
    if (found[0] >= 0 && found[0] < table.width) return found[0];
    throw unclear(table, `${flag} asks for column ${quoted(part)}, which is not there`);
  });
}

function columnsNamed(table: TableShape, name: string): number[] {
  const exact = columnsWhere(table, (each) => each === name);
  return exact.length > 0 ? exact : columnsWhere(table, (each) => plainName(each) === plainName(name));
}

function columnsWhere({ names = [] }: TableShape, test: (name: string) => boolean): number[] {
  return names.flatMap((name, column) => (test(name) ? [column] : []));
}

/** The column with the plain name if there is one, else those with a name of that kind. */
function likelyColumns(table: TableShape, name: string, kind: RegExp): number[] {
  const plain = columnsNamed(table, name);
  return plain.length > 0 ? plain : columnsWhere(table, (each) => kind.test(plainName(each)));
}

function usualKey(table: TableShape): number {
  if (table.width === 1) return 0;
  const likely = likelyColumns(table, 'key', KEY_NAME);
  if (likely.length === 1) return likely[0];
  if (table.format === 'time-id-size') return 1;
  throw unclear(
    table,
    'cannot tell which column is the key. Give --key COLUMN, or --format keys if each line is one key',
  );
}

function usualSize(table: TableShape): number {
  const likely = likelyColumns(table, 'size', SIZE_NAME);
  if (likely.length === 1) return likely[0];
  if (table.format === 'time-id-size') return 2;
  throw unclear(table, 'cannot tell which column is the size. Give --size COLUMN');
}

function unclear({ names, width, line }: TableShape, problem: string): Malformed {
  const listed = names?.slice(0, MOST_LISTED).map((name, column) => `${column + 1} ${quoted(name)}`);
  const columns = listed?.join(', ') ?? `numbered 1 to ${width}, with no header`;
  return new Malformed(`${problem}. The columns are ${columns}`, line);
}

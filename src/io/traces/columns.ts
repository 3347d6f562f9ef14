import type { Separator } from './cells.js';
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
const OFFSET_NAME = /^(?:key|(?:byte|io|start)?(?:offset|addr|address))$/;
const LENGTH_NAME = /^(?:(?:io|req|request)?(?:size|len|length)(?:b|bytes)?|n?bytes)$/;
const COLUMN_NUMBER = /^\d+$/;
const MOST_LISTED = 20;

/** The plain names by which the options ask for columns. */
export function namesAsked({ key, size, cost, count, where = [] }: TraceOptions): string[] {
  const options = [key, size, cost, count, ...where.map(({ column }) => column)];
  const parts = options.flatMap((option) => option?.split(',') ?? []);
  return parts.filter((part) => !COLUMN_NUMBER.test(part.trim())).map(plainName);
}

/** Indexes from 0. */
export interface Columns {
  readonly key: readonly number[];
  /** Absent if the file has none. Where sizes are not needed, also if it is not clear. */
  readonly size?: number;
  readonly cost?: number;
  readonly count?: number;
  readonly where: readonly { readonly column: number; readonly value: string; readonly isWanted: boolean }[];
}

export interface TableShape {
  readonly format: Format;
  readonly width: number;
  readonly names?: readonly string[];
  /** Whether the names come with each record, or from the format, and not from a header. */
  readonly hasFields?: boolean;
  readonly separator?: Separator;
  /** Where the header is, or else the first row. */
  readonly line?: number;
}

export function findColumns(table: TableShape, options: TraceOptions): Columns {
  if ((table.format === 'lis' || table.format === 'oracleGeneral') && (options.key ?? options.size) !== undefined) {
    throw new Malformed(`the ${table.format} format has fixed fields, so --key and --size do not apply`);
  }
  if (table.format === 'lis' && options.blockSize)
    throw new Malformed('--block-size cannot be used with the lis format, which already counts blocks and not bytes');
  const key = options.key === undefined ? [usualKey(table, options)] : chosen(table, options.key, '--key');
  const [size, cost, count] = (['size', 'cost', 'count'] as const).map((name) =>
    options[name] === undefined ? undefined : single(table, options[name], `--${name}`),
  );
  const where = options.where?.map((test) => ({ ...test, column: single(table, test.column, '--where') })) ?? [];
  const columns = { key, size, cost: options.sized ? cost : undefined, count, where };
  return { ...columns, size: size ?? usualSize(table, columns, options) };
}

export function unusedColumns({ width }: TableShape, { key, size, cost, count, where }: Columns): number[] {
  const used = [...key, size, cost, count, ...where.map(({ column }) => column)];
  return [...Array(width).keys()].filter((column) => !used.includes(column));
}

export function describeColumn({ names, hasFields }: TableShape, column: number): string {
  if (hasFields) return `the ${names?.[column]} field`;
  return `column ${column + 1}${names?.[column] ? ` (${names[column]})` : ''}`;
}

function single(table: TableShape, option: string, flag: string): number {
  const [column, ...others] = chosen(table, option, flag);
  if (others.length > 0) throw new Malformed(`${flag} takes one column`, table.line);
  return column;
}

function chosen(table: TableShape, option: string, flag: string): number[] {
  // A column's own name may have a comma in it.
  const parts = table.names?.includes(option) ? [option] : option.split(',').map((part) => part.trim());
  return parts.map((part) => {
    const found = COLUMN_NUMBER.test(part) ? [Number(part) - 1] : columnsNamed(table, part);
    if (found.length > 1) throw unclear(table, `${flag} ${quoted(part)} fits several columns. Give its number`);
    if (found[0] >= 0 && found[0] < table.width) return found[0];
    throw unclear(table, `${flag} asks for column ${quoted(part)}, which is not there`);
  });
}

/** The columns with exactly this name, or else with it in another spelling, or else with a name of this kind. */
function columnsNamed({ names = [] }: TableShape, name: string, kind?: RegExp): number[] {
  const tests = [
    (each: string) => each === name,
    (each: string) => plainName(each) === plainName(name),
    (each: string) => kind?.test(plainName(each)),
  ];
  const test = tests.find((candidate) => names.some(candidate));
  return names.flatMap((each, column) => (test?.(each) ? [column] : []));
}

function usualKey(table: TableShape, { blockSize }: TraceOptions): number {
  if (table.width === 1 || table.format === 'lis') return 0;
  const likely = blockSize ? columnsNamed(table, 'offset', OFFSET_NAME) : columnsNamed(table, 'key', KEY_NAME);
  if (likely.length === 1) return likely[0];
  if (table.format === 'time-id-size') return 1;
  const wholeLines = table.hasFields || blockSize ? '' : ', or --format keys if each line is one key';
  throw unclear(table, `cannot tell which column is the key. Give --key COLUMN${wholeLines}`);
}

function usualSize(table: TableShape, others: Columns, { sized, blockSize }: TraceOptions): number | undefined {
  if (others.key.length >= table.width) return undefined;
  const likely = table.format === 'lis' ? [1] : columnsNamed(table, 'size', blockSize ? LENGTH_NAME : SIZE_NAME);
  if (likely.length === 1) return likely[0];
  if (table.format === 'time-id-size') return 2;
  // Costs without sizes are weighted paging.
  const canLack = unusedColumns(table, others).length === 0 || (others.cost !== undefined && !blockSize);
  if ((canLack && likely.length === 0) || !(sized || blockSize)) return undefined;
  throw unclear(table, 'cannot tell which column is the size. Give --size COLUMN');
}

function unclear({ names, width, line }: TableShape, problem: string): Malformed {
  const listed = names?.slice(0, MOST_LISTED).map((name, column) => `${column + 1} ${quoted(name)}`);
  const columns = listed?.join(', ') ?? `numbered 1 to ${width}, with no header`;
  return new Malformed(`${problem}. The columns are ${columns}`, line);
}

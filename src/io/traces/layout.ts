import { filledWidth, isRow, type Separator } from './cells.js';
import type { TableShape } from './columns.js';
import { CHECKPOINT_MARK, commentedHeader, findHeader, type Preamble } from './find-header.js';
import { commonest, findSeparator } from './find-separator.js';
import type { Format } from './formats.js';
import { JsonRows } from './json-rows.js';
import { Malformed } from './limits.js';
import { RowSplitter, type TextRow } from './rows.js';
import type { TraceBuilder, TraceOptions } from './trace.js';

const LEAST_WIDTH: Partial<Record<Format, number>> = { 'time-id-size': 3, lis: 2 };
/** The start of an object, or of one of its fields. */
const JSON_LINE = /^[\s[]*\{?\s*"[^"]*"\s*:/;

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** How a text trace is laid out, as far as its first lines show. */
export interface TextLayout extends TableShape, Preamble {
  /** It has read the sample, and is ready for the next line. */
  readonly splitter: RowSplitter;
  /** How many cells may be filled. More than `width` if the last columns are empty in the sample. */
  readonly widest: number;
  /** Whether this is one column of whole numbers. */
  readonly isNumberList?: boolean;
}

export function findLayout(sample: string[], { options, limits }: TraceBuilder, known?: Format): TextLayout {
  const lines = sample.filter(isRow);
  const isJson = known === 'jsonl' || (options.format === undefined && mostly(lines, (line) => JSON_LINE.test(line)));
  const separator = isJson ? 'none' : findSeparator(lines, known);
  const splitter = isJson ? new JsonRows(separator, limits) : new RowSplitter(separator, limits);
  const rows = sample.flatMap((text) => splitter.next(text) ?? []);
  if (rows.length === 0) {
    splitter.requireClosed();
    throw new Malformed('there are no requests in it');
  }
  if (splitter instanceof JsonRows) {
    const { names } = splitter;
    const body = rows.map(({ line, cells }) => ({ line, cells: names.map((_, column) => cells[column] ?? '') }));
    const table = { format: 'jsonl', names, hasFields: true, width: names.length } as const;
    return { ...table, splitter, titles: [], body, widest: Infinity };
  }

  const { titles, body, ...found } = findHeader(rows, options);
  const header = found.header ?? (options.header === false ? undefined : commentedHeader(sample, body[0], separator));
  const shaped = header ? [header] : body;
  const format = known ?? formatOfContent(separator, body, options);
  const widest = commonest(shaped.map(({ cells }) => cells.length).reverse()) ?? 0;
  const filled = shaped.filter(({ cells }) => cells.length === widest).map(({ cells }) => filledWidth(cells));
  const width = Math.max(LEAST_WIDTH[format] ?? 1, ...filled);
  const keys = body.map(({ cells }) => cells[0]).filter((key) => key !== CHECKPOINT_MARK);
  const isNumberList = width === 1 && 2 * keys.filter(isWhole).length > keys.length;
  const table = { format, separator, width, names: header?.cells, line: shaped[0].line };
  return { ...table, splitter, titles, header, body, widest: Math.max(width, widest), isNumberList };
}

/**
 * Rows with spaces or tabs are webcachesim's if they have three columns whose times never fall, and ARC's block runs if
 * they have four numbers of which the last counts the lines.
 */
function formatOfContent(separator: Separator, body: readonly TextRow[], { key, size }: TraceOptions): Format {
  if (separator === 'none') return 'keys';
  if (separator !== ' ' && separator !== '\t') return 'csv';
  const rows = body.map(({ cells }) => cells);
  const steps = (column: number): number[] =>
    rows.slice(1).map((row, at) => Number(row[column]) - Number(rows[at][column]));
  const isTimed = (row: readonly string[]): boolean => row.length === 3 && /^[\d.]+$/.test(row[0]) && isWhole(row[2]);
  if (mostly(rows, isTimed) && !steps(0).some((step) => step < 0)) return 'time-id-size';
  // In the lis format the last column numbers the lines, and the one before it is unused.
  const isNumbered = steps(3).every((step) => step === 1) && steps(2).every((step) => step === 0);
  const areRuns = mostly(rows, (row) => row.length === 4 && row.every(isWhole) && row[2] === '0');
  return (key ?? size) === undefined && isNumbered && areRuns ? 'lis' : 'tsv';
}

function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return 2 * items.filter(test).length >= items.length;
}

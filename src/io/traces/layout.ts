import { filledWidth, type Separator } from './cells.js';
import type { TableShape } from './columns.js';
import { CHECKPOINT_MARK, commentedHeader, findHeader, type Preamble, type TextRow } from './find-header.js';
import { commonest, findSeparator } from './find-separator.js';
import type { Format } from './formats.js';
import { Malformed, type TraceLimits } from './limits.js';
import { RowSplitter } from './rows.js';
import type { TraceOptions } from './trace.js';

const LEAST_WIDTH: Partial<Record<Format, number>> = { 'time-id-size': 3, lis: 2 };

/** How a text trace is laid out, as far as its first lines show. */
export interface TextLayout extends TableShape, Omit<Preamble, 'body'> {
  readonly separator: Separator;
  /** How many cells may be filled. More than `width` if the last columns are empty in the sample. */
  readonly widest: number;
  /** Whether this is one column of whole numbers. */
  readonly isNumberList: boolean;
}

export function findLayout(
  sample: readonly string[],
  known: Format | undefined,
  options: TraceOptions,
  limits: TraceLimits,
): TextLayout {
  const separator = findSeparator(sample, known);
  const splitter = new RowSplitter(separator, limits);
  const rows = sample.flatMap((text): TextRow[] => {
    const cells = splitter.next(text);
    return cells === undefined ? [] : [{ line: splitter.line, cells }];
  });
  if (rows.length === 0) {
    splitter.end();
    throw new Malformed('there are no requests in it');
  }

  const { titles, body, ...found } = findHeader(rows, options);
  const header = found.header ?? (options.header === false ? undefined : commentedHeader(sample, body[0], separator));
  const shaped = header ? [header] : body;
  const format = known ?? formatOfContent(separator, body, options);
  const widest = commonest(shaped.map(({ cells }) => cells.length).reverse()) ?? 0;
  const filled = shaped.filter(({ cells }) => cells.length === widest).map(({ cells }) => filledWidth(cells));
  const width = Math.max(LEAST_WIDTH[format] ?? 1, ...filled);
  const numbers = body.filter(({ cells }) => /^\d+$/.test(cells[0])).length;
  const others = body.filter(({ cells }) => cells[0] !== CHECKPOINT_MARK).length - numbers;
  return {
    format,
    separator,
    titles,
    header,
    names: header?.cells,
    line: shaped[0].line,
    width,
    widest: Math.max(width, widest),
    isNumberList: width === 1 && numbers > others,
  };
}

function formatOfContent(separator: Separator, body: readonly TextRow[], { key, size }: TraceOptions): Format {
  if (separator === 'none') return 'keys';
  if (separator !== ' ' && separator !== '\t') return 'csv';
  const mostly = (test: (row: TextRow, index: number) => boolean): boolean =>
    2 * body.filter(test).length >= body.length;
  const isWhole = (cell: string): boolean => /^\d+$/.test(cell);
  const step = (index: number, column: number): number =>
    Number(body[index].cells[column]) - Number(body[index - 1].cells[column]);
  const always = (test: (index: number) => boolean): boolean => body.every((_, index) => index === 0 || test(index));

  const isTimed = always((index) => !(step(index, 0) < 0));
  if (isTimed && mostly(({ cells }) => cells.length === 3 && /^[\d.]+$/.test(cells[0]) && isWhole(cells[2]))) {
    return 'time-id-size';
  }
  if ((key ?? size) !== undefined) return 'tsv';
  // In the lis format the last column numbers the lines, and the one before it is unused.
  const isNumbered = always((index) => step(index, 3) === 1 && step(index, 2) === 0);
  if (isNumbered && mostly(({ cells }) => cells.length === 4 && cells.every(isWhole) && cells[2] === '0')) return 'lis';
  return 'tsv';
}

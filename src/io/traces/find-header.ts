import { filledWidth, looksNumeric, type Separator, splitCells } from './cells.js';
import { KEY_NAME, namesAsked, plainName, SIZE_NAME } from './columns.js';
import { commonest } from './find-separator.js';
import type { TextRow } from './rows.js';
import type { TraceOptions } from './trace.js';

const MOST_TITLE_ROWS = 20;
/** LIRS traces have this between their numeric keys. */
export const CHECKPOINT_MARK = '*';

/** The rows that come before the first request. */
export interface Preamble {
  readonly titles: readonly TextRow[];
  readonly header?: TextRow;
  /** The rest of the sample. */
  readonly body: readonly TextRow[];
}

export function findHeader(rows: readonly TextRow[], options: TraceOptions): Preamble {
  const width = commonest(rows.map(({ cells }) => filledWidth(cells))) ?? 0;
  const firstRow = rows.findIndex((row, index) => index === MOST_TITLE_ROWS || !isTitle(row, width));
  const titles = Math.max(0, firstRow);
  const at = (row: number): Preamble => ({ titles: rows.slice(0, row), header: rows[row], body: rows.slice(row + 1) });
  if (options.header === false) return { titles: [], body: rows };

  const asked = namesAsked(options);
  const hasNames = ({ cells }: TextRow): boolean => cells.some((cell) => asked.includes(plainName(cell)));
  const named = rows.slice(0, MOST_TITLE_ROWS + 1).findIndex(hasNames);
  if (named >= 0 && rows.slice(0, named).every(({ cells }) => !looksNumeric(cells[0]))) return at(named);
  if (options.header === true) return at(titles);

  // In a single column, the last of the titles may be the header.
  for (const index of width === 1 && titles > 0 ? [titles, titles - 1] : [titles]) {
    if (isHeader(rows[index], rows.slice(index + 1))) return at(index);
  }
  // With no header, only prose above numbers is clearly no request.
  const body = rows.slice(titles);
  const isProse = ({ cells }: TextRow): boolean => /\p{L}\S*\s+\S/u.test(cells.join(' '));
  const hasTitles = rows.slice(0, titles).every(isProse) && body[0].cells.some((_, at) => isNumericColumn(body, at));
  return hasTitles ? { titles: rows.slice(0, titles), body } : { titles: [], body: rows };
}

/** A header written as a comment, as in `# time id size`, directly above the first row. */
export function commentedHeader(sample: readonly string[], first: TextRow, separator: Separator): TextRow | undefined {
  const [, text] = /^\s*#+(.*)/.exec(sample[first.line - 2] ?? '') ?? [];
  const cells = text === undefined ? [] : splitCells(text, separator);
  if (typeof cells === 'string' || cells.length !== first.cells.length || cells.length < 2) return undefined;
  const isProse = separator === ' ' && !cells.some(isKnownName);
  return isProse || cells.some(looksNumeric) ? undefined : { line: first.line - 1, cells };
}

function isTitle({ cells }: TextRow, width: number): boolean {
  if (/^[-+]?[\d.]+$/.test(cells[0])) return false;
  if (width === 1) return /\s/.test(cells.join(' ').trim());
  const filled = cells.filter((cell) => cell !== '').length;
  const isWords = !cells.some(isKnownName) && filledWidth(cells) > width;
  return filled === 1 || isWords || (filled < width && !cells.some(isKnownName) && cells.length !== width);
}

function isKnownName(cell: string): boolean {
  return KEY_NAME.test(plainName(cell)) || SIZE_NAME.test(plainName(cell));
}

function isHeader({ cells }: TextRow, below: readonly TextRow[]): boolean {
  if (cells.some(looksNumeric) || cells[0] === CHECKPOINT_MARK) return false;
  const recurs = (cell: string, column: number): boolean => below.some((row) => row.cells[column] === cell);
  if (cells.some((cell, column) => isKnownName(cell) && !recurs(cell, column))) return true;
  // A repeated header does not count against its column.
  const others = cells.length > 1 ? below.filter((row) => row.cells.join() !== cells.join()) : below;
  return cells.some((cell, column) => cell !== '' && isNumericColumn(others, column));
}

function isNumericColumn(rows: readonly TextRow[], column: number): boolean {
  const values = rows.map(({ cells }) => cells[column] ?? '').filter((cell) => cell !== '' && cell !== CHECKPOINT_MARK);
  return values.length > 0 && values.every(looksNumeric);
}

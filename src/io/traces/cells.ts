/** A space stands for any run of spaces and tabs. With none, a line is one cell. */
export type Separator = '\t' | ';' | ',' | '|' | ' ' | 'none';

export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;

const SPACES = /\s+/;
/** A spreadsheet's error value starts with # too, but its row is data. */
const COMMENT = /^(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/ |```)/;

export function isComment(trimmedLine: string): boolean {
  return COMMENT.test(trimmedLine);
}

/** Also a spreadsheet's empty row. */
export function isBlank(line: string): boolean {
  return /^(?:[\s,;]|"")*$/.test(line);
}

/** The cells of a row without their quotes and surrounding spaces, or what is wrong with its quotes. */
export function splitCells(row: string, separator: Separator): string[] | 'unclosed' | 'text after quote' {
  if (row.includes('"')) return splitQuoted(separator === ' ' ? row.trim() : row, separator);
  if (separator === 'none') return [row.trim()];
  if (separator === ' ') return row.trim().split(SPACES);
  const cells = row.split(separator);
  for (let column = 0; column < cells.length; column++) cells[column] = cells[column].trim();
  return cells;
}

/** As in RFC 4180, but a quote inside an unquoted cell is an ordinary character. */
function splitQuoted(row: string, separator: Separator): ReturnType<typeof splitCells> {
  const cells: string[] = [];
  for (let start = 0; start <= row.length; ) {
    if (separator === ' ') while (SPACES.test(row.charAt(start))) start++;
    let end = nextSeparator(row, start, separator);
    const cell = row.slice(start, end).trim();
    if (cell.startsWith('"')) {
      const opening = row.indexOf('"', start);
      const closing = closingQuote(row, opening);
      if (closing < 0) return 'unclosed';
      end = nextSeparator(row, closing, separator);
      if (row.slice(closing + 1, end).trim() !== '') return 'text after quote';
      const inside = row.slice(opening + 1, closing);
      cells.push(inside.replaceAll('""', '"').trim());
    } else cells.push(cell);
    start = end + 1;
  }
  return cells;
}

function nextSeparator(row: string, from: number, separator: Separator): number {
  if (separator === 'none') return row.length;
  const offset = separator === ' ' ? row.slice(from).search(SPACES) : row.slice(from).indexOf(separator);
  return offset < 0 ? row.length : from + offset;
}

function closingQuote(row: string, opening: number): number {
  let quote = row.indexOf('"', opening + 1);
  while (quote >= 0 && row[quote + 1] === '"') quote = row.indexOf('"', quote + 2);
  return quote;
}

/** How many cells there are up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A number, a time or a hexadecimal id: something that no column would be named. */
export function looksNumeric(cell: string): boolean {
  return /^[-+(]?[.,]?\d|^[\da-f-]{8,}$|^(?=.*\d)[\da-f]{3,}$/i.test(cell);
}

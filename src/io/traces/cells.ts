/** A space stands for any run of spaces and tabs. With none, a line is one cell. */
export type Separator = '\t' | ';' | ',' | '|' | ' ' | 'none';

export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;

const SPACES = /\s+/;
/** Also a spreadsheet's empty row. */
export const BLANK = /^(?:[\s,;]|"")*$/;
/** A spreadsheet's error value starts with # too, but its row is data. */
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/ |```)/;
const NO_ROW = new RegExp(`^(?:${BLANK.source}|${COMMENT.source})`);

export const isRow = (line: string): boolean => isDigitAt(line, 0) || !NO_ROW.test(line);

/** Most rows and cells start and end with a digit, which spares them the slower tests. */
function isDigitAt(text: string, index: number): boolean {
  const code = index >= 0 && index < text.length ? text.charCodeAt(index) : 0;
  return code >= 0x30 && code <= 0x39;
}

export function isDigits(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!isDigitAt(text, index)) return false;
  return text !== '';
}

/**
 * The cells of a row without their quotes and surrounding spaces, or what is wrong with its quotes. As in RFC 4180, but
 * a quote inside an unquoted cell is an ordinary character. The fast CSV libraries misread a space before a quote.
 */
export function splitCells(line: string, separator: Separator): string[] | 'unclosed' | 'text after quote' {
  if (isDigits(line)) return [line];
  const row = separator === ' ' ? line.trim() : line;
  if (separator === ' ' && !row.includes('"')) return row.split(SPACES);
  const cells: string[] = [];
  for (let start = 0, end = 0; start <= row.length; start = end + 1) {
    while (separator === ' ' && SPACES.test(row.charAt(start))) start++;
    end = nextSeparator(row, start, separator);
    let cell = trimmed(row.slice(start, end));
    if (cell[0] === '"') {
      const opening = row.indexOf('"', start);
      let closing = row.indexOf('"', opening + 1);
      while (closing >= 0 && row[closing + 1] === '"') closing = row.indexOf('"', closing + 2);
      if (closing < 0) return 'unclosed';
      end = nextSeparator(row, closing, separator);
      if (row.slice(closing + 1, end).trim() !== '') return 'text after quote';
      const inside = row.slice(opening + 1, closing);
      cell = inside.replaceAll('""', '"').trim();
    }
    cells.push(cell);
  }
  return cells;
}

function trimmed(cell: string): string {
  return isDigitAt(cell, 0) && isDigitAt(cell, cell.length - 1) ? cell : cell.trim();
}

function nextSeparator(row: string, from: number, separator: Separator): number {
  if (separator === 'none') return row.length;
  const at = separator === ' ' ? from + row.slice(from).search(SPACES) : row.indexOf(separator, from);
  return at < from ? row.length : at;
}

/** How many cells there are up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A number, a time or a hexadecimal id: something that no column would be named. */
export function looksNumeric(cell: string): boolean {
  return /^[-+(]?[.,]?\d|^[\da-f-]{8,}$|^(?=.*\d)[\da-f]{3,}$/i.test(cell);
}

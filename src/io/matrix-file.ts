import { createReadStream } from 'node:fs';
import { fileError } from './file-error.js';
import { filledWidth, isRow, SEPARATORS, type Separator, splitCells } from './traces/cells.js';
import { plainName } from './traces/columns.js';
import { decompress } from './traces/decompress.js';
import { Malformed, quoted, TRACE_LIMITS } from './traces/limits.js';
import { THOUSANDS_OR_DECIMALS } from './traces/numbers.js';
import type { TextRow } from './traces/rows.js';
import { textLines } from './traces/text-lines.js';

const LIMITS = { ...TRACE_LIMITS, decompressedBytes: 20_000_000 };
const NUMBER = /^([-+]?)(?:(\d+\/\d+)|(?=[.,]?\d)(\d*)(?:[.,](\d*))?(?:e([-+]?\d{1,2}))?)$/i;
const DECIMAL_COMMA = /\d,\d/;
const MISSING_VALUE = /^(?:nan|n\/?a|null|none|-?inf(?:inity)?|[-?x])$/i;

/** A file of distances or of a chain's weights, as the text that a parameter takes: `0,2;2,0`. */
export async function readMatrixFile(path: string): Promise<string> {
  const file = createReadStream(path);
  try {
    const batches: string[][] = [];
    for await (const lines of textLines(decompress(file, LIMITS), LIMITS)) batches.push(lines);
    return parseMatrix(batches.flat());
  } catch (thrown) {
    throw thrown instanceof Malformed ? thrown.inFile(path) : fileError('read', path, thrown);
  } finally {
    file.destroy();
  }
}

export function parseMatrix(lines: readonly string[]): string {
  const rows = withoutLabels(rowsOf(lines));
  const hasDecimalCommas = rows.some(({ cells }) => cells.some((cell) => DECIMAL_COMMA.test(cell)));
  for (const { line, cells } of hasDecimalCommas ? rows : []) {
    const unclear = cells.find((cell) => THOUSANDS_OR_DECIMALS.test(cell));
    if (unclear === undefined) continue;
    throw new Malformed(
      `${quoted(unclear)} is ambiguous, since its separator could mark decimals or thousands. Use decimal points and no thousands separators`,
      line,
    );
  }
  const numbers = rows.map(({ line, cells }) => cells.map((cell) => exactNumber(cell, line)));
  const misfit = rows.find(({ cells }) => cells.length !== rows.length);
  if (misfit !== undefined) {
    const reason = `the matrix has ${rows.length} rows, so each needs as many numbers, not ${misfit.cells.length}`;
    throw new Malformed(reason, misfit.line);
  }
  return numbers.map((row) => row.join()).join(';');
}

function rowsOf(lines: readonly string[]): TextRow[] {
  let texts = lines
    .map((text, index) => ({ line: index + 1, text: text.replace(/\s#.*|[[\]]/g, '').replace(/[\s,;]+$/, '') }))
    .filter(({ text }) => isRow(text));
  const last = texts.at(-1);
  if (last === undefined) throw new Malformed('there are no numbers in it');
  // The whole matrix on one line, as it is written in a parameter.
  const isInline = last.text.includes(';') && texts.slice(0, -1).every(({ text }) => /\p{L}{2}/u.test(text));
  const inlineRows = last.text.split(';').map((text) => ({ line: last.line, text }));
  if (isInline && inlineRows.every(({ text }) => /\d[\s,]+[\d.]/.test(text))) texts = inlineRows;

  const lastText = texts[texts.length - 1].text.trim();
  const separator: Separator =
    SEPARATORS.find((each) => splitCells(lastText, each).length > 1 && lastText.includes(each)) ?? ' ';
  return texts.map(({ line, text }) => {
    const cells = splitCells(text, separator);
    if (typeof cells === 'string') throw new Malformed('its quotes are not in pairs', line);
    return { line, cells: cells.slice(0, filledWidth(cells)) };
  });
}

/** Drops a title, a row of column names and a column of row names. The rest must still be square. */
function withoutLabels(all: readonly TextRow[]): TextRow[] {
  const width = all[all.length - 1].cells.length;
  const isData = ({ cells }: TextRow): boolean =>
    isNumber(cells[0]) || (cells.length === width && cells.slice(1).some(isNumber));
  const first = all.findIndex(isData);
  if (first < 0) throw new Malformed('there is no row of numbers in it');
  const rows = all.slice(first);
  if (isNumbered(rows)) return rows.slice(1).map(withoutFirstCell);
  if (rows.some(({ cells }) => isNumber(cells[0]))) return rows;

  const header: TextRow | undefined = all[first - 1];
  const names = rows.map(({ cells }) => plainName(cells[0] ?? ''));
  const headed = header?.cells.slice(-rows.length).map(plainName) ?? [];
  if (header && headed.join() !== names.join() && headed.toSorted().join() === names.toSorted().join()) {
    throw new Malformed('the columns are not in the same order as the rows', header.line);
  }
  return rows.map(withoutFirstCell);
}

/** Whether the first row and column count from 0 or 1, as in `from,0,1`, and are not a matrix with one bad entry. */
function isNumbered([header, ...rows]: readonly TextRow[]): boolean {
  const [corner, ...labels] = header.cells;
  const counted = rows.map((_, index) => index + (labels[0] === '1' ? 1 : 0)).join();
  const isCorner = /^[^\p{N}#]*$/u.test(corner) && !MISSING_VALUE.test(corner);
  return isCorner && labels.join() === counted && rows.map(({ cells }) => cells[0]).join() === counted;
}

function isNumber(cell: string): boolean {
  return NUMBER.test(cell);
}

function withoutFirstCell({ line, cells }: TextRow): TextRow {
  return { line, cells: cells.slice(1) };
}

/** Digits with a decimal point at most, or a fraction. No value is rounded. */
function exactNumber(cell: string, line: number): string {
  const match = NUMBER.exec(cell);
  if (match === null)
    throw new Malformed(cell === '' ? 'a number is missing' : `${quoted(cell)} is not a number`, line);
  const [, sign, fraction, whole, decimals = '', exponent = '0'] = match;
  const minus = sign === '-' ? sign : '';
  if (fraction !== undefined) return minus + fraction;

  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + decimals).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point)).replace(/0+$/, '');
  return minus + before + (after && `.${after}`);
}

import { filledWidth, isDigits, isRow } from './cells.js';
import type { Chunks } from './chunks.js';
import { CHECKPOINT_MARK } from './find-header.js';
import type { Format } from './formats.js';
import { findLayout, type TextLayout } from './layout.js';
import { counted, Malformed, quoted } from './limits.js';
import { RequestReader } from './requests.js';
import type { TextRow } from './rows.js';
import { textLines } from './text-lines.js';
import type { Reading, TraceBuilder } from './trace.js';

const SAMPLE = { rows: 1000, lines: 1_000_000, characters: 20_000_000 };

/** The first rows decide the layout, and all others must fit it. */
export async function readTextTrace(chunks: Chunks, builder: TraceBuilder, format?: Format): Promise<Reading> {
  const sample: string[] = [];
  const readSample = (): TableReader => new TableReader(findLayout(sample, builder, format), builder);
  let reader: TableReader | undefined;
  let [rows, characters] = [0, 0];
  for await (const lines of textLines(chunks, builder.limits)) {
    for (const line of lines) {
      if (reader === undefined) {
        sample.push(line);
        characters += line.length;
        if (isRow(line)) rows++;
        const isLarge = sample.length === SAMPLE.lines || characters > SAMPLE.characters;
        if (rows === SAMPLE.rows || isLarge) reader = readSample();
      } else reader.read(reader.layout.splitter.next(line));
    }
  }
  return (reader ?? readSample()).finish();
}

/** Passes each row on, counts it as skipped, or refuses it. */
class TableReader {
  readonly #requests: RequestReader;

  constructor(
    readonly layout: TextLayout,
    private readonly builder: TraceBuilder,
  ) {
    this.#requests = new RequestReader(layout, builder);
    for (const row of layout.body) this.read(row);
  }

  read(row: TextRow | undefined): void {
    if (row === undefined) return;
    const { cells } = row;
    const { width, widest, header, isNumberList } = this.layout;
    this.builder.place = row.line;
    if (cells.length !== widest && (cells.length < width || filledWidth(cells) > widest)) {
      throw new Malformed(`expected ${counted(width, 'column(s)')} and found ${cells.length}`);
    }
    // As when several files are joined. In a single column of text it would be a key like any other.
    const mayBeHeader = cells[0] === header?.cells[0] && (width > 1 || isNumberList);
    if (isNumberList && cells[0] === CHECKPOINT_MARK) this.#requests.skip('checkpoint mark(s)');
    else if (mayBeHeader && areAlike(header.cells, cells)) this.#requests.skip('repeated header(s)');
    else if (isNumberList && this.builder.options.format === undefined && hasSeparator(cells[0])) {
      throw new Malformed(`expected one number and found ${quoted(cells[0])}. If that is a key, give --format keys`);
    } else this.#requests.read(cells);
  }

  finish(): Reading {
    const { splitter, titles, header } = this.layout;
    splitter.requireClosed();
    const { skipped, ...reading } = this.#requests.finish();
    const comments = splitter.comments > 0 ? [counted(splitter.comments, 'comment(s)')] : [];
    const above = titles.map(({ line }) => `a title on line ${line}`);
    return { ...reading, headerLine: header?.line, skipped: [...above, ...comments, ...skipped] };
  }
}

const hasSeparator = (cell: string): boolean => !isDigits(cell) && /[\s,;]/.test(cell);

const areAlike = (names: readonly string[], cells: readonly string[]): boolean =>
  names.every((name, column) => name === (cells[column] ?? ''));

import { filledWidth, isBlank, isComment } from './cells.js';
import type { Chunks } from './chunks.js';
import { type Columns, describeColumn, findColumns } from './columns.js';
import { CHECKPOINT_MARK } from './find-header.js';
import type { Format } from './formats.js';
import { findLayout, type TextLayout } from './layout.js';
import { Malformed, quoted } from './limits.js';
import { RowSplitter } from './rows.js';
import { textLines } from './text-lines.js';
import type { Reading, TraceBuilder, TraceOptions } from './trace.js';
import { wholeNumberOf } from './whole-number.js';

const SAMPLE_ROWS = 1000;
const MOST_SAMPLE_LINES = 1_000_000;
const MOST_SAMPLE_CHARACTERS = 20_000_000;
/** Text never holds it, so it cannot make two keys look alike. */
const BETWEEN_KEY_COLUMNS = '\0';

/** Reads every format but the binary one. The first rows decide the layout, and all others must fit it. */
export async function readTextTrace(
  chunks: Chunks,
  builder: TraceBuilder,
  options: TraceOptions,
  format?: Format,
): Promise<Reading> {
  const sample: string[] = [];
  const readSample = (): RowReader => {
    const reader = new RowReader(findLayout(sample, format, options, builder.limits), builder, options);
    for (const line of sample) reader.read(line);
    return reader;
  };
  let rows: RowReader | undefined;
  let sampledRows = 0;
  let characters = 0;
  for await (const lines of textLines(chunks, builder.limits)) {
    for (const line of lines) {
      if (rows !== undefined) {
        rows.read(line);
        continue;
      }
      sample.push(line);
      characters += line.length;
      if (!isBlank(line) && !isComment(line.trimStart())) sampledRows++;
      const isLarge = sample.length === MOST_SAMPLE_LINES || characters > MOST_SAMPLE_CHARACTERS;
      if (sampledRows === SAMPLE_ROWS || isLarge) rows = readSample();
    }
  }
  return (rows ?? readSample()).finish();
}

/** Turns each line of a text trace into requests, counts it as skipped, or refuses it. */
class RowReader {
  private readonly splitter: RowSplitter;
  readonly #columns: Columns;
  readonly #lastPreambleLine: number;
  #marks = 0;
  #repeatedHeaders = 0;

  constructor(
    private readonly layout: TextLayout,
    private readonly builder: TraceBuilder,
    private readonly options: TraceOptions,
  ) {
    this.splitter = new RowSplitter(layout.separator, builder.limits);
    this.#lastPreambleLine = (layout.header ?? layout.titles.at(-1))?.line ?? 0;
    this.#columns = layout.format === 'lis' ? { key: [0] } : findColumns(layout, options);
    builder.place = () => `line ${this.splitter.line}`;
  }

  read(line: string): void {
    const cells = this.splitter.next(line);
    if (cells === undefined || this.splitter.line <= this.#lastPreambleLine) return;
    const { layout } = this;
    if (cells.length !== layout.widest) this.#checkWidth(cells);
    if (layout.isNumberList && cells[0] === CHECKPOINT_MARK) this.#marks++;
    else if (this.#repeatsHeader(cells)) this.#repeatedHeaders++;
    else if (layout.format === 'lis') this.#addBlockRun(cells);
    else this.#addRequest(cells);
  }

  finish(): Reading {
    this.splitter.end();
    const { layout } = this;
    const { key, size } = this.#columns;
    const counted = (count: number, what: string): string[] =>
      count === 0 ? [] : [`${count} ${what}${count === 1 ? '' : 's'}`];
    const sizes = size === undefined ? '1 for every key' : describeColumn(layout, size);
    const keys = key.map((column) => describeColumn(layout, column)).join(' and ');
    return {
      format: layout.format,
      key: layout.format === 'lis' ? 'each block of a run' : keys,
      size: this.options.sized ? sizes : undefined,
      headerLine: layout.header?.line,
      skipped: [
        ...layout.titles.map(({ line }) => `a title on line ${line}`),
        ...counted(this.splitter.comments, 'comment'),
        ...counted(this.#marks, 'checkpoint mark'),
        ...counted(this.#repeatedHeaders, 'repeated header'),
      ],
    };
  }

  #checkWidth(cells: readonly string[]): void {
    const { width, widest } = this.layout;
    if (cells.length >= width && filledWidth(cells) <= widest) return;
    throw new Malformed(`expected ${width} column${width === 1 ? '' : 's'} and found ${cells.length}`);
  }

  /** As when several files are joined. In a single column of text it would be a key like any other. */
  #repeatsHeader(cells: readonly string[]): boolean {
    const { names, width, isNumberList } = this.layout;
    if (names === undefined || cells[0] !== names[0]) return false;
    return (width > 1 || isNumberList) && names.every((name, column) => name === (cells[column] ?? ''));
  }

  #addRequest(cells: readonly string[]): void {
    const { key: keyColumns, size: sizeColumn } = this.#columns;
    let key = this.#keyCell(cells, keyColumns[0]);
    for (let part = 1; part < keyColumns.length; part++)
      key += BETWEEN_KEY_COLUMNS + this.#keyCell(cells, keyColumns[part]);
    if (this.layout.isNumberList && this.options.format === undefined && /[\s,;]/.test(key)) {
      throw new Malformed(`expected one number and found ${quoted(key)}. If that is a key, give --format keys`);
    }
    const size = sizeColumn === undefined ? 1 : wholeNumberOf(cells[sizeColumn], 'size');
    const { builder } = this;
    const numbered = builder.keys.ofText(key);
    builder.add(numbered, size);
    if (!this.options.numbered) return;
    builder.numbers ??= [];
    builder.numbers[numbered] ??= wholeNumberOf(key, 'request');
  }

  #keyCell(cells: readonly string[], column: number): string {
    if (cells[column] === '') throw new Malformed(`the key in ${describeColumn(this.layout, column)} is empty`);
    return cells[column];
  }

  #addBlockRun(cells: readonly string[]): void {
    const first = wholeNumberOf(cells[0], 'first block');
    const count = wholeNumberOf(cells[1], 'block count');
    if (count === 0) throw new Malformed('the block count is 0');
    this.builder.expect(count);
    if (!Number.isSafeInteger(first + count)) throw new Malformed('the run goes past block 2^53');
    for (let block = first; block < first + count; block++) {
      this.builder.add(this.builder.keys.ofPair(block % 2 ** 32, Math.floor(block / 2 ** 32)), 1);
    }
  }
}

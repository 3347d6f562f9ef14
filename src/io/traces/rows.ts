import { BLANK, isRow, type Separator, splitCells } from './cells.js';
import { Malformed, overLimit, type TraceLimits } from './limits.js';

export interface TextRow {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** Turns lines into rows of cells. It passes over blank lines and comments, and lets a quoted cell span lines. */
export class RowSplitter {
  comments = 0;
  /** Where the latest row starts. */
  protected line = 0;
  #linesRead = 0;
  #unclosed: string | undefined;

  constructor(
    private readonly separator: Separator,
    private readonly limits: TraceLimits,
  ) {}

  /** The row that this line completes, if any. */
  next(text: string): TextRow | undefined {
    this.#linesRead++;
    if (this.#unclosed === undefined) {
      this.line = this.#linesRead;
      if (isRow(text)) return this.split(text);
      if (!BLANK.test(text)) this.comments++;
      return undefined;
    }
    this.#unclosed += `\n${text}`;
    if (this.#unclosed.length > this.limits.lineLength) {
      throw new Malformed(`a quote that opens here runs ${overLimit(this.limits, 'lineLength').message}`, this.line);
    }
    // Only an unpaired quote can close the cell.
    return text.replaceAll('""', '').includes('"') ? this.split(this.#unclosed) : undefined;
  }

  requireClosed(): void {
    if (this.#unclosed !== undefined) throw new Malformed('a quote opens here and is never closed', this.line);
  }

  protected split(row: string): TextRow | undefined {
    const cells = splitCells(row, this.separator);
    if (cells === 'text after quote') throw new Malformed('text follows a closing quote', this.line);
    this.#unclosed = cells === 'unclosed' ? row : undefined;
    if (this.separator === 'none') this.requireClosed();
    return cells === 'unclosed' ? undefined : { line: this.line, cells };
  }
}

import { isBlank, isComment, type Separator, splitCells } from './cells.js';
import { Malformed, overLimit, type TraceLimits } from './limits.js';

/** Turns lines into rows of cells. It passes over blank lines and comments, and lets a quoted cell span lines. */
export class RowSplitter {
  /** Where the latest row starts, from 1. */
  line = 0;
  comments = 0;
  #linesRead = 0;
  #unclosed: string | undefined;

  constructor(
    private readonly separator: Separator,
    private readonly limits: TraceLimits,
  ) {}

  /** The row that this line completes, if any. */
  next(text: string): string[] | undefined {
    this.#linesRead++;
    if (this.#unclosed !== undefined) return this.#continueRow(text);
    this.line = this.#linesRead;
    if (isBlank(text)) return undefined;
    if (!isComment(text.trimStart())) return this.#split(text);
    this.comments++;
    return undefined;
  }

  end(): void {
    if (this.#unclosed !== undefined) throw this.#neverClosed();
  }

  #continueRow(text: string): string[] | undefined {
    this.#unclosed += `\n${text}`;
    const row = this.#unclosed as string;
    if (row.length > this.limits.lineLength) {
      const { message } = overLimit(this.limits, 'lineLength');
      throw new Malformed(`a quote that opens here runs ${message}`, this.line);
    }
    // Only an unpaired quote can close the cell.
    return text.replaceAll('""', '').includes('"') ? this.#split(row) : undefined;
  }

  #split(row: string): string[] | undefined {
    const cells = splitCells(row, this.separator);
    if (cells === 'text after quote') throw new Malformed('text follows a closing quote', this.line);
    if (cells === 'unclosed' && this.separator === 'none') throw this.#neverClosed();
    this.#unclosed = cells === 'unclosed' ? row : undefined;
    return cells === 'unclosed' ? undefined : cells;
  }

  #neverClosed(): Malformed {
    return new Malformed('a quote opens here and is never closed', this.line);
  }
}

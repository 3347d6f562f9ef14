import { parse } from 'lossless-json';
import { Malformed, quoted } from './limits.js';
import { RowSplitter, type TextRow } from './rows.js';

/** Further fields are passed over: so many names are data, and not columns. */
const MOST_FIELDS = 1000;

/** Turns JSON Lines into rows. Fields are columns in order of first appearance, and a nested one is named `a.b`. */
export class JsonRows extends RowSplitter {
  readonly names: string[] = [];

  protected override split(row: string): TextRow {
    const text = row.trim();
    const cells: string[] = Array(this.names.length).fill('');
    try {
      // Numbers stay as they are written, or 64-bit ids would run together.
      if (!text.startsWith('[')) return { line: this.line, cells: this.#fill(cells, parse(text, null, String)) };
    } catch {}
    throw new Malformed(`expected one JSON object on each line, and found ${quoted(text)}`, this.line);
  }

  #fill(cells: string[], value: unknown, path?: string): string[] {
    if (typeof value === 'object' && value !== null) {
      for (const [field, inner] of Object.entries(value)) this.#fill(cells, inner, path ? `${path}.${field}` : field);
      return cells;
    }
    let column = this.names.indexOf(path ?? 'value');
    if (column < 0 && this.names.length < MOST_FIELDS) column = this.names.push(path ?? 'value') - 1;
    if (column >= 0) cells[column] = String(value ?? '').trim();
    return cells;
  }
}

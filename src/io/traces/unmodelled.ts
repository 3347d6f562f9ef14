import { describeColumn, plainName, type TableShape } from './columns.js';
import { counted } from './limits.js';

/** As in the logs of memcached, Redis, web servers, object stores and disks. */
const DELETE = /^(?:rest\.)?(?:del(?:ete)?|remove|erase|unlink|purge|invalidate|expire|discard|trim)(?:d|\.?object)?$/i;
const EXPIRY_NAME = /^(?:ttl|timetolive|maxage|exptime|expir(?:y|es?|ation)(?:at|in|time)?)(?:m?s|secs?|seconds)?$/;
const NO_EXPIRY = /^(?:0+(?:[.,]0*)?|-1|null|none|-)?$/i;
const TOTAL = /^(?:(?:grand )?totals?|sum):?$/i;
const FIRST_LETTER = 'A'.charCodeAt(0);

/** Notices rows that are read as plain requests and seem to be more: deletes, expiry and a spreadsheet's total. */
export class UnmodelledRows {
  /** By column: the latest word for a delete that it held, and in how many rows there was one. */
  readonly #deletes = new Map<number, { readonly word: string; readonly rows: number }>();
  readonly #expiryColumn: number;
  #expiring = 0;
  #last: readonly string[] = [];

  constructor(
    private readonly table: TableShape,
    private readonly key: readonly number[],
  ) {
    this.#expiryColumn = table.names?.findIndex((name) => EXPIRY_NAME.test(plainName(name))) ?? -1;
  }

  note(cells: readonly string[]): void {
    this.#last = cells;
    if (this.#expiryColumn >= 0 && !NO_EXPIRY.test(cells[this.#expiryColumn] ?? '')) this.#expiring++;
    // Files often have no header, so the values tell which column holds the operation.
    for (let column = 0; column < cells.length; column++) {
      const word = cells[column];
      if (word === '' || word.charCodeAt(0) < FIRST_LETTER || !DELETE.test(word) || this.key.includes(column)) continue;
      this.#deletes.set(column, { word, rows: 1 + (this.#deletes.get(column)?.rows ?? 0) });
    }
  }

  warnings(): string[] {
    const has = (column: number, what: string, rows: number): string =>
      `${describeColumn(this.table, column)} has ${what} in ${counted(rows, 'row(s)')}`;
    const warnings = [...this.#deletes].map(([column, { word, rows }]) => {
      const name = this.table.names?.[column]?.match(/^[\w.-]+$/)?.[0] ?? column + 1;
      const remedy = `To leave them out, give --where '${name}!=${word}'`;
      return `${has(column, 'a delete', rows)}. Deletes are outside the model, so they count as requests. ${remedy}`;
    });
    const expiry = has(this.#expiryColumn, 'an expiry', this.#expiring);
    if (this.#expiring > 0) warnings.push(`${expiry}. Expiry is outside the model, and is ignored`);
    if (TOTAL.test(this.#last[0])) warnings.push('the last row looks like a total, but counts as a request');
    return warnings;
  }
}

import { type Columns, describeColumn, findColumns, type TableShape, unusedColumns } from './columns.js';
import { counted, Malformed, quoted } from './limits.js';
import { costOf, wholeNumberOf } from './numbers.js';
import { RowFilter } from './row-filter.js';
import type { Reading, TraceBuilder } from './trace.js';
import { UnmodelledRows } from './unmodelled.js';

/** Text never holds it, so it cannot make two keys look alike. */
const BETWEEN_KEY_COLUMNS = '\0';

/** Turns the rows of any format into requests, and keeps count of those that give none. */
export class RequestReader {
  zeroSizes = 0;
  readonly #columns: Columns;
  readonly #filter: RowFilter;
  readonly #unmodelled: UnmodelledRows;
  readonly #blockSize: number | undefined;
  /** Numbers what the key's other columns say, where its last is an offset. */
  readonly #volumes = new Map<string, number>();
  readonly #skipped = new Map<string, number>();

  constructor(
    private readonly table: TableShape,
    private readonly builder: TraceBuilder,
  ) {
    this.#columns = findColumns(table, builder.options);
    this.#filter = new RowFilter(this.#columns.where);
    this.#unmodelled = new UnmodelledRows(table, this.#columns.key);
    this.#blockSize = table.format === 'lis' ? 1 : builder.options.blockSize;
  }

  /** `what` is as `counted` takes it. */
  skip(what: string): void {
    this.#skipped.set(what, (this.#skipped.get(what) ?? 0) + 1);
  }

  read(cells: readonly string[]): void {
    const { count, cost } = this.#columns;
    if (!this.#filter.keeps(cells)) {
      this.skip('row(s) left out by --where');
      return;
    }
    this.#unmodelled.note(cells);
    const times = count === undefined ? 1 : wholeNumberOf(cells[count], 'count');
    const price = cost === undefined ? 1 : costOf(cells[cost], this.table.separator === ';');
    if (times === 0) this.skip('row(s) with a count of 0');
    else if (this.#blockSize === undefined) this.#addKey(cells, times, price);
    else this.#addBlocks(cells, times, price, this.#blockSize);
  }

  finish(): Reading {
    const { table, builder } = this;
    const { sized, blockSize } = builder.options;
    const { key, size, cost, count } = this.#columns;
    const named = (column: number): string => describeColumn(table, column);
    builder.place = undefined;
    const refused = [...this.#filter.refused].slice(0, 5).map(quoted).join(', ');
    const cause = refused && `: --where left out rows with ${refused}`;
    if (builder.requests === 0) throw new Malformed(`there are no requests in it${cause}`);
    const unused = unusedColumns(table, { ...this.#columns, size: sized || this.#blockSize ? size : undefined });
    let [keys, sizes] = [key.map(named).join(' and '), size === undefined ? '1 for every key' : named(size)];
    if (table.format === 'lis') [keys, sizes] = ['each block of a run', '1 for every key'];
    if (blockSize) [keys, sizes] = [`blocks of ${blockSize} from ${keys}, with length ${sizes}`, 'that of a block'];
    const warnings = [...this.#filter.warnings(), ...this.#unmodelled.warnings()];
    const changes = counted(builder.changedCosts, 'request(s)');
    if (builder.changedCosts > 0)
      warnings.push(`each key keeps the cost of its first request, although a different cost was given in ${changes}`);
    return {
      format: table.format,
      key: keys,
      size: sized ? sizes : undefined,
      cost: cost === undefined ? undefined : named(cost),
      count: count === undefined ? undefined : named(count),
      skipped: [...this.#skipped].map(([what, rows]) => counted(rows, what)),
      unused: unused.map(named),
      zeroSizes: this.zeroSizes,
      warnings,
    };
  }

  #addKey(cells: readonly string[], times: number, cost: number): void {
    const { builder } = this;
    const { key, size } = this.#columns;
    const text = this.#joinedKey(cells, key.length);
    const sizeCell = size === undefined ? '1' : cells[size];
    if (sizeCell[0] === '0' && Number(sizeCell) === 0) this.zeroSizes++;
    const bytes = builder.options.sized ? wholeNumberOf(sizeCell, 'size') : 1;
    const numbered = builder.keys.ofText(text);
    if (times > 1) builder.expect(1, times);
    for (let time = 0; time < times; time++) builder.add(numbered, bytes, cost);
    if (builder.options.worded) builder.words[numbered] = text;
    if (builder.options.numbered) builder.numbers[numbered] ??= wholeNumberOf(text, 'request');
  }

  #addBlocks(cells: readonly string[], times: number, cost: number, blockSize: number): void {
    const { builder } = this;
    const { key, size } = this.#columns;
    const isRun = this.table.format === 'lis';
    const start = wholeNumberOf(cells[key[key.length - 1]], isRun ? 'first block' : 'offset');
    const length = size === undefined ? 1 : wholeNumberOf(cells[size], isRun ? 'block count' : 'size');
    if (length === 0) {
      this.skip(isRun ? 'run(s) of 0 blocks' : 'range(s) of 0 bytes');
      return;
    }
    const [first, last] = [Math.floor(start / blockSize), Math.floor((start + length - 1) / blockSize)];
    builder.expect(last - first + 1, times);
    if (!Number.isSafeInteger(start + length)) throw new Malformed('the range goes past 2^53');
    const name = this.#joinedKey(cells, key.length - 1);
    const volume = this.#volumes.get(name) ?? this.#volumes.set(name, this.#volumes.size).size - 1;
    for (let time = 0; time < times; time++) {
      for (let block = first; block <= last; block++) builder.add(builder.keys.ofPair(volume, block), blockSize, cost);
    }
  }

  /** The first `parts` columns of the key, as one text. */
  #joinedKey(cells: readonly string[], parts: number): string {
    let text = '';
    for (let part = 0; part < parts; part++) {
      const column = this.#columns.key[part];
      if (cells[column] === '') throw new Malformed(`the key in ${describeColumn(this.table, column)} is empty`);
      text = part === 0 ? cells[column] : text + BETWEEN_KEY_COLUMNS + cells[column];
    }
    return text;
  }
}

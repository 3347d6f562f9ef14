import { type StateShape, shapeOf } from '../../common/state-shape.js';
import { idOf, Page } from '../../kernel/page.js';

/** Of a list of lists, only so many get names of their own. */
const MOST_INNER_LISTS = 4;

/** What the shape of a state says about pages. Each part is named by its path, such as `entries.count`. */
export class StateParts {
  /** Pages in order, with the empty places between them. */
  readonly lists = new Map<string, (number | undefined)[]>();
  /** The members of each list or set, and the pages that have each flag, as in `entries.referenced=true`. */
  readonly sets = new Map<string, Set<number>>();
  /** The numbers that are kept for a page. */
  readonly values = new Map<string, Map<number, number>>();
  /** The numbers that belong to no page. */
  readonly numbers = new Map<string, number>();

  addToSet(path: string, page: number): void {
    this.sets.set(path, (this.sets.get(path) ?? new Set<number>()).add(page));
  }

  /** Without a page, it adds an empty place. */
  addToList(path: string, page?: number): void {
    if (page !== undefined && this.sets.get(path)?.has(page)) return;
    this.lists.set(path, [...(this.lists.get(path) ?? []), page]);
    if (page !== undefined) this.addToSet(path, page);
  }

  addNumber(path: string, value: number, page?: number): void {
    if (!Number.isFinite(value)) return;
    if (page === undefined) this.numbers.set(path, (this.numbers.get(path) ?? 0) + value);
    else this.values.set(path, (this.values.get(path) ?? new Map<number, number>()).set(page, value));
  }
}

/** Adds the parts of a state. A state that is a record gives its fields their own names if `path` is empty. */
export function readState(state: unknown, path: string, parts: StateParts): void {
  const reader = new StateReader(parts);
  if (path === '' && isRecord(state)) reader.readFields(state, path);
  else reader.read(state, path || 'state');
}

/** In each method, `owner` is the page that the value is about, if there is one. */
class StateReader {
  /** The objects that are being read, so that a cycle of links ends. */
  readonly #open = new Set<object>();

  constructor(private readonly parts: StateParts) {}

  read(value: unknown, path: string, owner?: number): void {
    const { parts } = this;
    if (value instanceof Page) parts.addToList(path, idOf(value));
    else if (typeof value === 'number' || typeof value === 'bigint') parts.addNumber(path, Number(value), owner);
    else if (value === true || typeof value === 'string') this.#readFlag(`${path}=${value}`, owner);
    else if (typeof value === 'object' && value !== null && !this.#open.has(value)) {
      this.#open.add(value);
      this.#readObject(value, path, owner);
      this.#open.delete(value);
    }
  }

  /** An array of numbers or flags beside an array of pages is taken to be about those pages, place by place. */
  readFields(record: object, path: string, owner?: number): void {
    const pages = Object.values(record).find((field) => Array.isArray(field) && field.some(isPage));
    for (const [name, field] of Object.entries(record)) {
      const fieldPath = path === '' ? name : `${path}.${name}`;
      const isBeside = pages !== undefined && Array.isArray(field) && field.every(isPlainValue);
      // The next node of a linked list continues that list.
      const isLink = owner !== undefined && hasSameFields(field, record);
      if (isBeside) this.#readBeside(field, pages, fieldPath);
      else if (isLink) this.read(field, path);
      else if (owner === undefined || !isPage(field)) this.read(field, fieldPath, owner);
    }
  }

  #readBeside(values: readonly unknown[], pages: readonly unknown[], path: string): void {
    for (const [place, page] of pages.entries()) {
      if (isPage(page)) this.read(values[place], path, idOf(page));
    }
  }

  #readFlag(name: string, owner?: number): void {
    if (owner === undefined) this.parts.addNumber(name, 1);
    else this.parts.addToSet(name, owner);
  }

  #readObject(object: object, path: string, owner?: number): void {
    const shape = shapeOf(object);
    if (shape.kind === 'set') {
      for (const page of shape.items) this.parts.addToSet(path, idOf(page));
    } else if (shape.kind === 'map') {
      for (const [key, value] of shape.entries) {
        if (isPage(key)) this.read(key, path);
        this.read(value, isPage(key) && isPage(value) ? `${path}.value` : path, isPage(key) ? idOf(key) : owner);
      }
    } else if (shape.kind === 'list') {
      for (const [place, item] of shape.items.entries()) this.#readItem(item, place, path, owner);
    } else this.#readRecord(object, path, owner);
  }

  #readItem(item: unknown, place: number, path: string, owner?: number): void {
    if (item === null || item === undefined) this.parts.addToList(path);
    else if (isPairWithPage(item)) this.#readRecord(item, path, owner);
    else {
      this.read(item, path, owner);
      if (place < MOST_INNER_LISTS && isCollection(shapeOf(item))) this.read(item, `${path}[${place}]`, owner);
    }
  }

  /** A record with one page in it is about that page. */
  #readRecord(record: object, path: string, owner?: number): void {
    const pages = Object.values(record).filter(isPage);
    if (pages.length === 1) this.read(pages[0], path);
    this.readFields(record, path, pages.length === 1 ? idOf(pages[0]) : owner);
  }
}

function isPage(value: unknown): value is Page {
  return value instanceof Page;
}

function isPlainValue(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

function isCollection({ kind }: StateShape): boolean {
  return kind === 'list' || kind === 'set';
}

function isRecord(value: unknown): value is object {
  return !isPlainValue(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Such as `[page, true]`. */
function isPairWithPage(value: unknown): value is unknown[] {
  if (!Array.isArray(value) || value.filter(isPage).length !== 1) return false;
  return value.some((member) => isPlainValue(member) && member !== null && member !== undefined);
}

function hasSameFields(value: unknown, record: object): boolean {
  return isRecord(value) && Object.keys(value).join() === Object.keys(record).join();
}

import { PlainPageSet, PlainRecencyList } from '../../kernel/collections.js';
import { idOf, Page } from '../../kernel/page.js';
import { type StateShape, shapeOf } from '../state-shape.js';

const MOST_LINES = 12;
const MOST_ITEMS = 24;
const DEEPEST = 4;
/** The most values that one line looks at, since a state may be large or may link to itself. */
const MOST_VALUES = 150;
/** A larger collection is only counted, since listing it at every step would take too long. */
const LARGEST_COLLECTION = 500;
const NOTHING = 'none';

export type NameOfRequest = (request: number) => string;

/** A request that has no name is shown as its number. */
export function namer(names: readonly string[]): NameOfRequest {
  return (request) => names[request] ?? String(request);
}

/** One part of a policy's own state, such as `queue`, `a b c`, `oldest first`. */
export interface OwnLine {
  readonly label: string;
  readonly text: string;
  /** How to read the text, where that is not obvious. */
  readonly hint?: string;
}

type Field = readonly [label: string, shape: StateShape];

/** Any policy's state in words, from its shape alone: a line for each field. */
export function ownLines(state: unknown, nameOf: NameOfRequest): OwnLine[] {
  if (state === null || state === undefined) return [];
  const shape = shownShape(state);
  const fields =
    shape.kind === 'record' ? shape.fields.flatMap(([name, value]) => fieldsOf(name, value)) : fieldsOf('state', state);
  const orders = fields.flatMap(([, each]) => (isOrderOfPages(each) ? [each.items] : []));
  const lines = fields.slice(0, MOST_LINES).map(([label, each]): OwnLine => {
    const writer = new StateWriter(nameOf);
    // A set beside the only order of pages is a bit for each of them, as in CLOCK.
    const bits = each.kind === 'set' && orders.length === 1 ? writer.bits(each.items, orders[0]) : undefined;
    const hint = each.kind === 'list' && each.isByAge && each.items.length > 1 ? { hint: 'oldest first' } : {};
    return { label, text: bits ?? (writer.contents(each, 0) || NOTHING), ...hint };
  });
  return fields.length > MOST_LINES ? [...lines, { label: '…', text: `${fields.length - MOST_LINES} more` }] : lines;
}

/** A record within the state, and a list of recency lists, get a line for each member. */
function fieldsOf(label: string, value: unknown): Field[] {
  const shape = shownShape(value);
  if (shape.kind === 'record' && shape.fields.length > 0) {
    return shape.fields.map(([name, field]) => [`${label}.${name}`, shownShape(field)]);
  }
  if (shape.kind === 'list' && shape.items.length > 0 && shape.items.length <= MOST_LINES) {
    const members = shape.items.map((item, index): Field => [`${label}[${index}]`, shownShape(item)]);
    if (members.every(([, member]) => member.kind === 'list' && member.isByAge)) return members;
  }
  return [[label, shape]];
}

function isOrderOfPages(shape: StateShape): shape is Extract<StateShape, { kind: 'list' }> {
  return shape.kind === 'list' && (shape.isByAge || shape.items[0] instanceof Page);
}

/** A record with one page in it is about that page. */
function pageIn(shape: StateShape): Page | undefined {
  const pages =
    shape.kind === 'record' ? shape.fields.flatMap(([, value]) => (value instanceof Page ? value : [])) : [];
  return pages.length === 1 ? pages[0] : undefined;
}

/** The lines on one line. */
export function ownText(lines: readonly OwnLine[]): string {
  return lines.map(({ label, text }) => `${label} ${text}`).join('; ');
}

class StateWriter {
  #valuesLeft = MOST_VALUES;

  constructor(private readonly nameOf: NameOfRequest) {}

  /** Undefined unless the order has every member. */
  bits(members: readonly Page[], order: readonly unknown[]): string | undefined {
    const [set, listed] = [new Set<unknown>(members), new Set(order)];
    if (!members.every((page) => listed.has(page))) return undefined;
    return this.#joined(order, (page) => `${this.#text(page, 0)}:${Number(set.has(page))}`) || undefined;
  }

  /** The text without brackets round it. */
  contents(shape: StateShape, depth: number): string {
    const text = (value: unknown): string => this.#text(value, depth + 1);
    switch (shape.kind) {
      case 'page':
        return this.nameOf(idOf(shape.page));
      case 'plain':
        return plainText(shape.value);
      case 'set':
        return this.#joined(
          shape.items.toSorted((left, right) => idOf(left) - idOf(right)),
          text,
        );
      case 'list':
        return this.#joined(shape.items, text);
      case 'map':
        return this.#joined(shape.entries, ([key, value]) =>
          pageIn(shownShape(value)) === key ? text(value) : `${text(key)}:${text(value)}`,
        );
      case 'record':
        return this.#joined(shape.fields, ([name, value]) => `${name}:${text(value)}`);
    }
  }

  #text(value: unknown, depth: number): string {
    const shape = shownShape(value);
    if (shape.kind === 'page' || shape.kind === 'plain') return this.contents(shape, depth) || '-';
    if (depth > DEEPEST) return '…';
    const page = pageIn(shape);
    if (shape.kind === 'record' && page !== undefined) {
      const facts: StateShape = { kind: 'record', fields: shape.fields.filter(([, field]) => field !== page) };
      return `${this.nameOf(idOf(page))}(${this.contents(facts, depth)})`;
    }
    const contents = this.contents(shape, depth);
    return shape.kind === 'list' ? `[${contents}]` : `{${contents}}`;
  }

  #joined<Item>(items: readonly Item[], textOf: (item: Item) => string): string {
    const texts: string[] = [];
    for (const item of items) {
      if (texts.length === MOST_ITEMS || this.#valuesLeft-- <= 0) return [...texts, '…'].join(' ');
      texts.push(textOf(item));
    }
    return texts.join(' ');
  }
}

function plainText(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'function' ? 'a function' : String(value);
}

function shownShape(value: unknown): StateShape {
  const isCounted = [Map, Set, PlainPageSet, PlainRecencyList].some((collection) => value instanceof collection);
  if (!isCounted && !Array.isArray(value)) return shapeOf(value);
  const size = Array.isArray(value) ? value.length : (value as { size: number }).size;
  return size > LARGEST_COLLECTION ? { kind: 'plain', value: `${size} entries` } : shapeOf(value);
}

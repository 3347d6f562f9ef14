import { PageSet } from '../../common/collections/page-set.js';
import { RecencyList } from '../../common/collections/recency-list.js';
import { membersOf } from '../../kernel/collections.js';
import { idOf, Page } from '../../kernel/page.js';

/** A policy's state on one line: `[..]` has an order, and `{..}` has none. */
export function describeState(state: unknown, nameOf: (request: number) => string): string {
  const open = new Set<object>();
  const list = (items: Iterable<unknown>): string => Array.from(items, (item) => describe(item)).join(' ');
  const fields = (object: object): string =>
    Object.entries(object)
      .map(([name, value]) => `${name}=${describe(value)}`)
      .join(' ');
  const collection = (value: object): string => {
    if (value instanceof PageSet)
      return `{${list(membersOf(value).toSorted((left, right) => idOf(left) - idOf(right)))}}`;
    if (value instanceof Map) return `[${[...value].map((pair) => pair.map(describe).join(':')).join(' ')}]`;
    if (Array.isArray(value) || value instanceof Set || value instanceof RecencyList) return `[${list(value)}]`;
    return value === state ? fields(value) : `(${fields(value)})`;
  };
  const describe = (value: unknown): string => {
    if (value instanceof Page) return nameOf(idOf(value));
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return value === undefined ? '-' : String(value);
    if (open.has(value)) return '...';
    open.add(value);
    const text = collection(value);
    open.delete(value);
    return text;
  };
  return describe(state);
}

import Fraction from 'fraction.js';
import { membersOf, PlainPageSet, PlainRecencyList } from '../kernel/collections.js';
import { Page } from '../kernel/page.js';

/** One level of a policy's state. Whatever reads states by their shape starts from here. */
export type StateShape =
  | { readonly kind: 'page'; readonly page: Page }
  | { readonly kind: 'plain'; readonly value: unknown }
  /** Its order means nothing. */
  | { readonly kind: 'set'; readonly items: readonly Page[] }
  /** `isByAge` is set for a `RecencyList`, whose oldest page comes first. */
  | { readonly kind: 'list'; readonly items: readonly unknown[]; readonly isByAge: boolean }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [unknown, unknown])[] }
  | { readonly kind: 'record'; readonly fields: readonly (readonly [string, unknown])[] };

export function shapeOf(value: unknown): StateShape {
  if (value instanceof Page) return { kind: 'page', page: value };
  if (typeof value !== 'object' || value === null) return { kind: 'plain', value };
  if (value instanceof Fraction) return { kind: 'plain', value: value.toFraction() };
  if (value instanceof PlainPageSet) return { kind: 'set', items: membersOf(value) };
  if (value instanceof PlainRecencyList) return { kind: 'list', items: membersOf(value), isByAge: true };
  if (value instanceof Map) return { kind: 'map', entries: [...value] };
  if (Array.isArray(value) || value instanceof Set) return { kind: 'list', items: [...value], isByAge: false };
  return { kind: 'record', fields: Object.entries(value) };
}

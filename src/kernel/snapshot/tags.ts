/**
 * A snapshot is a string of 16-bit tokens. Each value is one of these tags, then:
 * a small number, a page or an alias has one token; text has its length and its characters;
 * a collection has its length and its items. The items of page collections are bare page ids.
 */
export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  smallNumber: 4,
  number: 5,
  bigint: 6,
  string: 7,
  page: 8,
  pageSet: 9,
  recencyList: 10,
  array: 11,
  object: 12,
  bareObject: 13,
  map: 14,
  set: 15,
  /** A collection met before, by its place in the order of meeting. */
  alias: 16,
} as const;

export const TOKEN_LIMIT = 2 ** 16;

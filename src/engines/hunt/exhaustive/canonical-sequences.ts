import type { Model } from '../../../kernel/problem.js';

const HEADS_PER_PART = 8;

/** One of `parts` shares of an enumeration. */
export interface Share {
  readonly part: number;
  readonly parts: number;
}

/** The sequences of a length, one for each class of those that differ only by a renaming. */
export function* canonicalSequences(model: Model, length: number, share?: Share): Generator<number[]> {
  const { part, parts } = share ?? { part: 0, parts: 1 };
  const atStart = model.offline.mentions(model.offline.start);
  const longer = (head: number[]): number[][] =>
    model.symmetry.candidates([...atStart, ...head]).map((request) => [...head, request]);

  let heads: number[][] = [[]];
  while (heads.length < HEADS_PER_PART * parts && heads[0].length < length) heads = heads.flatMap(longer);
  const stack = heads.filter((_, index) => index % parts === part).reverse();
  for (let head = stack.pop(); head !== undefined; head = stack.pop()) {
    if (head.length === length) yield head;
    else stack.push(...longer(head).reverse());
  }
}

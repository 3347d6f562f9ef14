import { IllegalMove } from './errors.js';

let readId: (page: Page) => number;

/**
 * A request as a policy sees it. Compare pages with `===`, and use them as keys of a `Map`. A page has no name or
 * number, so no policy can tell a sequence from a renamed copy of it.
 */
export class Page {
  readonly #id: number;
  /** The room that it takes, in the units of `cache.capacity`. */
  readonly size: number;
  /** What loading it costs. All costs are scaled by one factor to make them whole numbers. */
  readonly cost: number;

  static {
    readId = (page) => page.#id;
  }

  constructor(id: number, size = 1, cost = 1) {
    this.#id = id;
    this.size = size;
    this.cost = cost;
    Object.freeze(this);
  }

  [Symbol.toPrimitive](): never {
    throw new IllegalMove('used a page as text or as a number. Compare pages with ===, and key a Map with them');
  }
}

/** For the engines. Plug-ins cannot import it. */
export function idOf(page: Page): number {
  return readId(page ?? missingPage());
}

function missingPage(): never {
  throw new IllegalMove('used undefined or null in place of a page');
}

/** Gives the one `Page` of each request number. */
export type PageSource = (id: number) => Page;

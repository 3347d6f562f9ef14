import type { PageFilter, PageNumber, ShapeFeature } from './feature.js';
import type { PositionParts } from './position-parts.js';
import type { StateParts } from './state-parts.js';

/** A state with more sets than this, such as one with a flag for every text, has only the first ones combined. */
const MOST_SETS = 12;
const MOST_OPTIMUM_SETS = 2;
const MOST_SETS_OF_A_PAIR = 5;

/**
 * The features that the parts of some positions suggest. In each list the simplest come first.
 *
 * A simple feature counts a set of pages, or adds up a rank or a number over it. Compound ones are tried only if those
 * do not fit: the largest rank or number in a set, ordered pairs in a list, inversions between two lists, and products
 * of counts. None compares the two sides' deadlines.
 */
export class Candidates {
  readonly #policySets: readonly string[];
  readonly #optimumSets: readonly string[];
  /** Those that have an order to speak of, since they hold several pages at some position. */
  readonly #lists: readonly string[];
  readonly #singlePages: readonly string[];
  readonly #values: readonly string[];
  readonly #numbers: readonly string[];

  constructor(positions: readonly PositionParts[]) {
    const [policy, optimum] = [positions.map((parts) => parts.policy), positions.map((parts) => parts.optimum)];
    const both = [...policy, ...optimum];
    const isLong = (name: string): boolean => both.some(({ lists }) => (lists.get(name)?.length ?? 0) > 1);
    this.#policySets = namesIn(policy, 'sets');
    this.#optimumSets = namesIn(optimum, 'sets');
    this.#lists = namesIn(both, 'lists').filter(isLong);
    this.#singlePages = namesIn(policy, 'lists').filter((name) => !isLong(name));
    this.#values = namesIn(both, 'values');
    this.#numbers = namesIn(both, 'numbers');
  }

  /** Counts of pages, and sums of a number over pages. */
  simple(): ShapeFeature[] {
    return [...this.#scalars(), ...this.#counts(true), ...this.#overPages('sum')];
  }

  /** Features of two pages at a time, or of the most extreme one. */
  compound(): ShapeFeature[] {
    const inversions = pairsOf(this.#lists).filter(([one, other]) => one !== other);
    const factors = [...this.#scalars(), ...this.#counts(false)];
    return [
      ...inversions.map((lists): ShapeFeature => ({ kind: 'inversions', lists })),
      ...this.#overPages('largest'),
      ...this.#lists.flatMap((list) => this.#pairsIn(list)),
      ...pairsOf(factors).map((pair): ShapeFeature => ({ kind: 'product', factors: pair })),
    ];
  }

  #scalars(): ShapeFeature[] {
    return this.#numbers.map((name) => ({ kind: 'number', name }));
  }

  #counts(withSecondSet: boolean): ShapeFeature[] {
    const filters = [...this.#policySets, ...this.#optimumSets].flatMap((set) => this.#filters(set, withSecondSet));
    return simplestFirst(filters, (pages) => pages).map((pages) => ({ kind: 'count', pages }));
  }

  #overPages(kind: 'sum' | 'largest'): ShapeFeature[] {
    const pointers = [...this.#numbers, ...this.#singlePages];
    const roundLists = (rank: 'rankFromPointer' | 'rankAfterPointer'): PageNumber[] =>
      this.#lists.flatMap((of) => pointers.map((pointer) => ({ kind: rank, of, pointer })));
    const numbers = [
      ...this.#lists.map((of): PageNumber => ({ kind: 'rank', of })),
      ...this.#lists.map((of): PageNumber => ({ kind: 'rankFromEnd', of })),
      ...this.#values.map((of): PageNumber => ({ kind: 'value', of })),
      ...roundLists('rankFromPointer'),
      ...roundLists('rankAfterPointer'),
    ];
    const features = numbers.flatMap((number) => {
      // A page without a value adds nothing, so values are summed over any of the sets.
      const sets = number.kind === 'value' ? this.#policySets : [number.of];
      return sets.flatMap((set) => this.#filters(set, true)).map((pages) => ({ kind, pages, number }));
    });
    return simplestFirst(features, ({ pages }) => pages);
  }

  #pairsIn(list: string): ShapeFeature[] {
    const filters = this.#filters(list, true);
    const pairs = filters.flatMap((first) =>
      filters.map((second) => ({ kind: 'pairs', list, first, second }) as const),
    );
    return pairs.filter(({ first, second }) => sizeOf(first) + sizeOf(second) <= MOST_SETS_OF_A_PAIR);
  }

  /** The pages of a set: all, or those in or outside each of the optimum's sets, and likewise one more of the policy's. */
  #filters(set: string, withSecondSet: boolean): PageFilter[] {
    const others = (names: readonly string[]): string[] => names.filter((name) => name !== set);
    const whole: PageFilter = { within: [set], outside: [] };
    const narrowed = withSecondSet ? others(this.#policySets).flatMap((name) => bothWays(whole, name)) : [];
    let filters = [whole, ...narrowed];
    for (const name of others(this.#optimumSets).slice(0, MOST_OPTIMUM_SETS)) {
      filters = filters.flatMap((filter) => [filter, ...bothWays(filter, name)]);
    }
    return filters;
  }
}

function namesIn(sides: readonly StateParts[], kind: 'lists' | 'sets' | 'values' | 'numbers'): string[] {
  return [...new Set(sides.flatMap((parts) => [...parts[kind].keys()]))].slice(0, MOST_SETS);
}

function bothWays({ within, outside }: PageFilter, name: string): PageFilter[] {
  return [
    { within, outside: [...outside, name] },
    { within: [...within, name], outside },
  ];
}

function sizeOf({ within, outside }: PageFilter): number {
  return within.length + outside.length;
}

function simplestFirst<Item>(items: readonly Item[], filterOf: (item: Item) => PageFilter): Item[] {
  return items.toSorted((left, right) => sizeOf(filterOf(left)) - sizeOf(filterOf(right)));
}

/** Each item with itself and with every later one. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((item, index) => items.slice(index).map((later): [Item, Item] => [item, later]));
}

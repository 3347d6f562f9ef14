/** A place in the window whose request needs no load. */
export const SERVED = -1;

const LONGEST_FOR_INSERTION = 16;
const NONE_WAITING: readonly number[] = [];

export interface CacheConfig {
  /** Ascending. */
  readonly cached: readonly number[];
  /**
   * The latest arrivals from the oldest unserved one on. A page waits once, in its oldest place,
   * and the other places are `SERVED`. The first is due when this is as long as the window.
   */
  readonly waiting: readonly number[];
}

export function withArrival({ cached, waiting }: CacheConfig, request: number): CacheConfig {
  const needsNoLoad = cached.includes(request) || waiting.includes(request);
  return { cached, waiting: fromFirstUnserved(withLast(waiting, needsNoLoad ? SERVED : request)) };
}

export function withLoaded({ cached, waiting }: CacheConfig, page: number): CacheConfig {
  const stillWaiting = waiting.map((other) => (other === page ? SERVED : other));
  return { cached: ascending(withLast(cached, page)), waiting: fromFirstUnserved(stillWaiting) };
}

export function withEvicted({ cached, waiting }: CacheConfig, page: number): CacheConfig {
  return { cached: cached.toSpliced(cached.indexOf(page), 1), waiting };
}

/** Oldest first. */
export function unservedOf({ waiting }: CacheConfig): number[] {
  return waiting.filter((page) => page !== SERVED);
}

/** A picture's `due`, if a request waits. `served` is what stands in the other places of the window. */
export function deadlinesOf<Place>(places: readonly Place[], served: Place, window: number): { due?: number[] } {
  if (places.length === 0) return {};
  return { due: places.flatMap((place, index) => (place === served ? [] : window - places.length + index)) };
}

/** The pages that a response to `request` served on its way from `before` to `after`, oldest first. */
export function servedBetween(before: CacheConfig, request: number, after: CacheConfig): number[] {
  return unservedOf(withArrival(before, request)).filter((page) => !after.waiting.includes(page));
}

/** The pages that wait in `from` and are due later in `to`, or do not wait there. Those that `to` holds are left out. */
export function moreUrgent(from: CacheConfig, to: CacheConfig): number[] {
  return unservedOf(from).filter((page) => !to.cached.includes(page) && age(from, page) > age(to, page));
}

/** Sorts in place. The solvers sort millions of short lists, for which insertion is several times faster. */
export function ascending(pages: number[]): number[] {
  if (pages.length > LONGEST_FOR_INSERTION) return pages.sort((left, right) => left - right);
  for (let next = 1; next < pages.length; next++) {
    const page = pages[next];
    let place = next;
    for (; place > 0 && pages[place - 1] > page; place--) pages[place] = pages[place - 1];
    pages[place] = page;
  }
  return pages;
}

/** A spread would leave spare room in each of the millions of lists that the solvers keep. */
function withLast(pages: readonly number[], last: number): number[] {
  return pages.toSpliced(pages.length, 0, last);
}

/** For how many arrivals the page has waited, its own included. */
function age({ waiting }: CacheConfig, page: number): number {
  return waiting.includes(page) ? waiting.length - waiting.indexOf(page) : 0;
}

function fromFirstUnserved(waiting: readonly number[]): readonly number[] {
  const first = waiting.findIndex((page) => page !== SERVED);
  if (first === 0) return waiting;
  return first < 0 ? NONE_WAITING : waiting.slice(first);
}

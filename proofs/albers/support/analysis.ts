import type { Lab } from 'worstcase';

/** One time t of the proof of Theorem 1, after request t. Time 0 is before the first. */
export interface Moment {
  /** L(t). */
  readonly lookahead: readonly number[];
  /** μ(t): where the last l + 1 distinct pages begin. */
  readonly recentFrom: number;
  /** The pages of LRU(l), least recently used first. */
  readonly online: readonly number[];
  readonly offline: readonly number[];
  readonly onlineFault: boolean;
  readonly offlineFault: boolean;
  /** S(t): the pages whose weights make up the potential. */
  readonly charged: readonly number[];
}

export function without(pages: readonly number[], ...others: (readonly number[])[]): number[] {
  return pages.filter((page) => others.every((other) => !other.includes(page)));
}

/** The whole numbers from `first` to `last`. */
export function times(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

/** The quantities that Lemmas 2 to 6 speak of, for one sequence. The optimum is Belady's. */
export class Analysis {
  readonly moments: Moment[] = [
    { lookahead: [], recentFrom: 1, online: [], offline: [], onlineFault: false, offlineFault: false, charged: [] },
  ];
  readonly k: number;
  readonly l: number;
  /** The times of the requests, from 1. */
  readonly times: readonly number[];

  constructor(
    private readonly sequence: readonly number[],
    lab: Lab,
  ) {
    this.k = lab.params.k;
    this.l = lab.params.l;
    this.times = times(1, sequence.length);
    const optimum = lab.optimalCourse(sequence);
    for (const time of this.times) this.moments.push(this.#moment(time, optimum[time - 1].held));

    // The proof needs the cache after each service, and the lab shows it only after each arrival.
    const faults = this.moments.filter(({ onlineFault }) => onlineFault).length;
    if (!lab.cost('lru-lookahead', sequence).equals(faults)) throw new Error('this is not the built-in LRU(l)');
  }

  /** The distinct pages requested from `first` to `last`. */
  pagesIn(first: number, last: number): number[] {
    return [...new Set(this.sequence.slice(first - 1, last))];
  }

  /** w(x, t): the rank by recency among the cached pages outside the lookahead, and 0 for any other. */
  weight(page: number, time: number): number {
    const { online, lookahead } = this.moments[time];
    return without(online, lookahead).indexOf(page) + 1;
  }

  /** N(t). */
  newlyCharged(time: number): number[] {
    return without(this.moments[time].charged, this.moments[time - 1].charged);
  }

  evictedByOptimum(time: number): number | undefined {
    return without(this.moments[time - 1].offline, this.moments[time].offline)[0];
  }

  /** f(x, t), or 0 if the optimum has not evicted the page yet. */
  lastEviction(page: number, time: number): number {
    return times(1, time).findLast((earlier) => this.evictedByOptimum(earlier) === page) ?? 0;
  }

  /** Φ(t). */
  potential(time: number): number {
    return this.moments[time].charged.reduce((sum, page) => sum + this.weight(page, time), 0);
  }

  #moment(time: number, offline: readonly number[]): Moment {
    const page = this.sequence[time - 1];
    const before = this.moments[time - 1];
    const lookahead = this.pagesIn(time, this.sequence.length).slice(0, this.l + 1);
    const recentFrom = times(1, time).findLast((first) => this.pagesIn(first, time).length > this.l) ?? 1;

    const onlineFault = !before.online.includes(page);
    const victims = onlineFault && before.online.length === this.k ? without(before.online, lookahead).slice(0, 1) : [];
    const online = [...without(before.online, victims, [page]), page];
    const charged = without(online, this.pagesIn(recentFrom, time), lookahead, offline);
    return {
      lookahead,
      recentFrom,
      online,
      offline,
      onlineFault,
      offlineFault: !before.offline.includes(page),
      charged,
    };
  }
}

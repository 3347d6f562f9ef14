import { PageSet } from '../../common/collections/page-set.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { idOf, type Page, type PageSource } from '../../kernel/page.js';
import { type Arrival, type Coin, isRequest, type Referee } from '../../kernel/referee.js';
import { type CacheRefereeState, type PolicyCaller, pictureOf } from '../cache/in-order-referee.js';
import { normaliser, ownState } from '../refereeing.js';

interface QueueState extends CacheRefereeState {
  queue: Page[];
  /** The distinct pages of the queue. */
  queued: PageSet;
}

/** Holds each request back until `l` other pages have arrived after it. */
export function lookaheadReferee(caller: PolicyCaller, page: PageSource, l: number): Referee<QueueState> {
  const serveWhileShowing = (state: QueueState, pages: number, coin: Coin): number => {
    const served = countShowing(state.queue, pages);
    const views = viewsOf(state.queue.slice(0, served), l, [...new Set(state.queue.slice(served))]);
    let cost = 0;
    for (const [current, ...lookahead] of views) cost += caller.serve(state, current, lookahead, coin);
    state.queue = state.queue.slice(views.length);
    state.queued = new PageSet(state.queue);
    return cost;
  };
  return {
    start: () => ({ ...caller.start(), queue: [], queued: new PageSet() }),
    arrive(state, request, coin) {
      state.queue.push(page(request));
      state.queued.add(page(request));
      return state.queued.size > l ? serveWhileShowing(state, l + 1, coin) : 0;
    },
    finish: (state, coin) => serveWhileShowing(state, 1, coin),
    picture: (state) => pictureOf(state, state.queue),
    record: caller.record,
    ownState,
    normalise: normaliser(caller.policy, ({ queue }: QueueState) => [...new Set(queue)]),
    finite: promiseReferee(caller, page, l),
  };
}

// The tags. An announced page joins the end of the promised list. A request is for the first page of that
// list, which then leaves the list or returns to it. Closing promises that no page outside the list ever comes.
const ANNOUNCE_AND_CLOSE = -2;
const ANNOUNCE = -1;
const LEAVE = 0;
const LEAVE_AND_CLOSE = 1;
/** Plus the index at which it returns. */
const RETURN = 2;

interface PromiseState extends CacheRefereeState {
  /** The next distinct pages, in order of first request. */
  readonly promised: Page[];
  closed: boolean;
}

/** Strong lookahead with finitely many states: the adversary commits to the order of the next distinct pages. */
function promiseReferee(caller: PolicyCaller, page: PageSource, l: number): Referee<PromiseState> {
  return {
    start: () => ({ ...caller.start(), promised: [], closed: false }),
    arrive(state, request, coin, tag) {
      state.closed ||= tag === ANNOUNCE_AND_CLOSE || tag === LEAVE_AND_CLOSE;
      if (!isRequest(tag)) {
        state.promised.push(page(request));
        return 0;
      }
      state.promised.shift();
      const cost = caller.serve(state, page(request), [...state.promised], coin);
      if (tag >= RETURN) state.promised.splice(tag - RETURN, 0, page(request));
      return cost;
    },
    finish: () => 0,
    picture: (state) => pictureOf(state, state.promised),
    normalise: normaliser(caller.policy, ({ promised }: PromiseState) => [...promised]),
    promises: {
      tags: (state, request) => tagsOf(state, page(request), l),
      owed: ({ promised }) => promised.map(idOf),
      spell: (lasso) => spell(lasso, l),
    },
  };
}

function tagsOf({ promised, closed }: PromiseState, page: Page, l: number): number[] {
  if (!closed && promised.length <= l) {
    if (promised.includes(page)) return [];
    return promised.length < l ? [ANNOUNCE, ANNOUNCE_AND_CLOSE] : [ANNOUNCE];
  }
  if (page !== promised[0]) return [];
  // While the list is open, returning at its end is the same as leaving and being announced.
  const returns = Array.from({ length: closed ? promised.length : l }, (_, index) => RETURN + index);
  return closed ? [LEAVE, ...returns] : [LEAVE, LEAVE_AND_CLOSE, ...returns];
}

/** The tagged arrivals that make the same requests as the lasso. */
function spell(lasso: Lasso, l: number): { prefix: Arrival[]; cycle: Arrival[] } {
  // The cycle is unrolled twice, so that the lookahead in its first turn reaches into the next, as in any later turn.
  const views = viewsOf(unroll(lasso, 2), l);
  const arrivalsAt = (time: number): Arrival[] => {
    const [request] = views[time];
    const next = views[time + 1];
    const index = next.indexOf(request);
    if (index >= 0 && index < l) return [{ request, tag: RETURN + index }];
    if (next.length <= l) return [{ request, tag: views[time].length > l ? LEAVE_AND_CLOSE : LEAVE }];
    return [
      { request, tag: LEAVE },
      { request: next[l], tag: ANNOUNCE },
    ];
  };

  const closesAt = views[0].length <= l ? views[0].length - 1 : undefined;
  const opening = views[0].map((request, index) => ({
    request,
    tag: index === closesAt ? ANNOUNCE_AND_CLOSE : ANNOUNCE,
  }));
  return {
    prefix: [...opening, ...lasso.prefix.flatMap((_, time) => arrivalsAt(time))],
    cycle: lasso.cycle.flatMap((_, offset) => arrivalsAt(lasso.prefix.length + offset)),
  };
}

/** How many requests have at least so many distinct pages from themselves on. */
function countShowing(queue: readonly Page[], pages: number): number {
  const later = new Set<Page>();
  return 1 + queue.findLastIndex((page) => later.add(page).size >= pages);
}

/**
 * Albers's strong lookahead at each time: the request itself, then the next `l` distinct other
 * pages in order of first request. There are fewer near the end. `following` are the distinct pages that come after these.
 */
function viewsOf<Request>(requests: readonly Request[], l: number, following: Request[] = []): Request[][] {
  const views: Request[][] = new Array(requests.length);
  let later = following;
  for (let time = requests.length - 1; time >= 0; time--) {
    const others = later.filter((request) => request !== requests[time]);
    later = [requests[time], ...others.slice(0, l)];
    views[time] = later;
  }
  return views;
}

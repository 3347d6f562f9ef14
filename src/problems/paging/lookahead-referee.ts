import { PageSet } from '../../common/collections/page-set.js';
import type { Page, PageSource } from '../../kernel/page.js';
import type { Coin, Referee } from '../../kernel/referee.js';
import { type CacheRefereeState, type PolicyCaller, pictureOf } from '../cache/in-order-referee.js';
import { normaliser } from '../refereeing.js';
import { promiseReferee } from './promise-referee.js';
import { viewsOf } from './views.js';

interface State extends CacheRefereeState {
  queue: Page[];
  /** The distinct pages of the queue. */
  queued: PageSet;
}

/** Holds each request back until `l` other pages have arrived after it. */
export function lookaheadReferee(caller: PolicyCaller, page: PageSource, l: number): Referee<State> {
  const serveWhileShowing = (state: State, pages: number, coin: Coin): number => {
    const views = viewsOf(state.queue, l).filter((view) => view.length >= pages);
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
    normalise: normaliser(caller.policy, ({ queue }: State) => [...new Set(queue)]),
    finite: promiseReferee(caller, page, l),
  };
}

import { IllegalMove } from '../../kernel/errors.js';
import type { Params, Policy } from '../../kernel/model.js';
import { idOf, type Page, type PageSource } from '../../kernel/page.js';
import type { Coin, Referee } from '../../kernel/referee.js';
import { type CallContext, emptyContents, RefereedCache, requirePage } from '../cache/cache.js';
import { deadlinesOf } from '../cache/cache-config.js';
import { type CacheRefereeState, pictureOf } from '../cache/in-order-referee.js';
import { normaliser, ownState, withOnlyMembers } from '../refereeing.js';
import type { ReorderingTraits, WindowCache } from './contract.js';
import type { Distance } from './paths/path.js';

export interface WindowPolicy extends Policy, ReorderingTraits {
  arrive?(state: unknown, page: Page, cache: WindowCache, params: Params): void;
}

export interface WindowSetting {
  readonly capacity: number;
  readonly window: number;
  /** How many requests beyond the window are visible. */
  readonly beyond: number;
  readonly page: PageSource;
  readonly metric?: { readonly distance: Distance<number>; readonly start: number };
}

interface State extends CacheRefereeState {
  /** The window from its oldest unserved request on. A page waits once, and the other places are null. */
  readonly waiting: (Page | null)[];
  /** Requests that are visible and have not yet entered the window. */
  readonly queue: Page[];
  /** In a metric: the page that was loaded last. */
  position?: Page;
}

/** Calls the policy when a deadline expires, and serves requests for cached pages as they enter the window. */
export function windowReferee(policy: WindowPolicy, params: Params, setting: WindowSetting): Referee<State> {
  const { window, beyond, metric } = setting;
  let state: State;

  const distance: Distance<Page> = (from, to) => {
    if (metric !== undefined) return metric.distance(idOf(from), idOf(to));
    return from === to ? 0 : to.cost;
  };
  const charge = (page: Page): number => {
    markServed(state.waiting, page);
    if (state.position === undefined) return page.cost;
    const cost = distance(state.position, page);
    state.position = page;
    return cost;
  };
  const context: CallContext = { contents: emptyContents(), lookahead: [], coin: () => 0, cost: 0, charge };
  const cache = new RefereedWindowCache(setting.capacity, context, () => unserved(state), distance);

  const begin = (current: State, coin: Coin): void => {
    state = current;
    context.contents = current.contents;
    context.coin = coin;
    context.cost = 0;
  };
  const serveDue = (): void => {
    const waiting = unserved(state);
    const [due] = waiting;
    policy.serve(state.policy, waiting, cache, params);
    if (state.waiting[0] === due) throw new IllegalMove('returned without loading the page that was due');
  };
  const enter = (page: Page): void => {
    const { waiting } = state;
    const hit = state.contents.pages.has(page);
    context.lookahead = [...state.queue];
    context.log?.push({ kind: 'admit', request: idOf(page) });
    if (!hit || waiting.length > 0) waiting.push(hit || waiting.includes(page) ? null : page);
    policy.arrive?.(state.policy, page, cache, params);
    if (waiting.length === window) serveDue();
    else if (policy.inOrder) policy.serve(state.policy, [page], cache, params);
  };

  return {
    start() {
      const fresh: State = { policy: policy.init(params), waiting: [], queue: [], contents: emptyContents() };
      if (metric === undefined) return fresh;
      // The policy loads the starting point itself, at no cost, so that its own records include it.
      fresh.position = setting.page(metric.start);
      fresh.waiting.push(fresh.position);
      begin(fresh, refuseRandomness);
      context.lookahead = [];
      serveDue();
      if (context.cost > 0) throw new IllegalMove('left the starting point before any request');
      return fresh;
    },
    arrive(current, request, coin) {
      begin(current, coin);
      if (state.queue.push(setting.page(request)) > beyond) enter(state.queue.shift() as Page);
      return context.cost;
    },
    finish(current, coin) {
      begin(current, coin);
      while (state.queue.length > 0) enter(state.queue.shift() as Page);
      context.lookahead = [];
      while (state.waiting.length > 0) serveDue();
      return context.cost;
    },
    picture: (shown) => ({
      ...pictureOf(shown, [...unserved(shown), ...shown.queue]),
      ...deadlinesOf(shown.waiting, null, window),
    }),
    record(log) {
      context.log = log;
    },
    ownState,
    normalise: normaliser(policy, ({ queue }: State) => [...queue]),
  };
}

class RefereedWindowCache extends RefereedCache implements WindowCache {
  readonly #waiting: () => Page[];
  readonly #distance: Distance<Page>;

  constructor(capacity: number, context: CallContext, waiting: () => Page[], distance: Distance<Page>) {
    super(capacity, context);
    this.#waiting = waiting;
    this.#distance = distance;
    Object.freeze(this);
  }

  get waiting(): readonly Page[] {
    return this.#waiting();
  }

  distance(from: Page, to: Page): number {
    return this.#distance(requirePage(from, 'distance'), requirePage(to, 'distance'));
  }
}

// The inherited members are copied down, so that the chain of prototypes can end in this class's own list of them.
const { constructor: _, ...inherited } = Object.getOwnPropertyDescriptors(RefereedCache.prototype);
const windowMembers = Object.defineProperties(RefereedWindowCache.prototype, inherited);
withOnlyMembers(windowMembers, 'cache', Object.getOwnPropertyNames(windowMembers));

function unserved({ waiting }: State): Page[] {
  return waiting.filter((page) => page !== null);
}

function markServed(waiting: (Page | null)[], page: Page): void {
  const place = waiting.indexOf(page);
  if (place >= 0) waiting[place] = null;
  while (waiting[0] === null) waiting.shift();
}

function refuseRandomness(sides: number): number {
  if (sides > 1) throw new IllegalMove('made a random choice while loading the starting point, before any request');
  return 0;
}

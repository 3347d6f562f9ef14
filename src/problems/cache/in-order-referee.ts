import { BATCH, LARGE, prefetched } from '../../common/collections/prefetch.js';
import { membersOf } from '../../kernel/collections.js';
import { IllegalMove } from '../../kernel/errors.js';
import type { Params, Policy } from '../../kernel/model.js';
import { idOf, type Page, type PageSource } from '../../kernel/page.js';
import type { Action, Coin, Picture, Referee } from '../../kernel/referee.js';
import { normaliser, ownState } from '../refereeing.js';
import { type CallContext, type Contents, emptyContents, RefereedCache } from './cache.js';
import { ascending } from './cache-config.js';

const NO_LOOKAHEAD: readonly Page[] = Object.freeze([]);

/** The policy's state comes first, because a snapshot renames pages in the order in which it meets them. */
export interface CacheRefereeState {
  readonly policy: unknown;
  readonly contents: Contents;
}

interface CallerOptions extends Pick<CallContext, 'neighbours'> {
  /** Whether the policy may leave the requested page out of the cache. */
  readonly bypass?: boolean;
}

/** Has a policy serve one request at a time. The referees differ in when they call it and what they show. */
export class PolicyCaller {
  readonly #context: CallContext;
  readonly #cache: RefereedCache;
  readonly #bypass: boolean;
  /** With bypass: the requested page, as long as it has not been in the cache. */
  #unserved: Page | undefined;

  constructor(
    readonly policy: Policy,
    private readonly params: Params,
    capacity: number,
    { bypass = false, neighbours }: CallerOptions = {},
  ) {
    const charge = bypass ? (page: Page) => this.#chargeLoad(page) : undefined;
    this.#bypass = bypass;
    this.#context = { contents: emptyContents(), lookahead: NO_LOOKAHEAD, coin: () => 0, cost: 0, charge, neighbours };
    this.#cache = new RefereedCache(capacity, this.#context);
    Object.freeze(this.#cache);
  }

  start(): CacheRefereeState {
    return { policy: this.policy.init(this.params), contents: emptyContents() };
  }

  readonly record = (log?: Action[]): void => {
    this.#context.log = log;
  };

  /** Serves a request that is paid for and not loaded. Returns the cost. */
  #payBypass(page: Page): number {
    this.#context.log?.push({ kind: 'bypass', request: idOf(page), cost: page.cost });
    return page.cost;
  }

  /** Serves an object that is larger than the cache, without asking the policy. */
  serveOversized(page: Page): number {
    this.#context.log?.push({ kind: 'admit', request: idOf(page) });
    return this.#payBypass(page);
  }

  serve(state: CacheRefereeState, page: Page, lookahead: readonly Page[], coin: Coin): number {
    const context = this.#context;
    context.contents = state.contents;
    context.lookahead = lookahead;
    context.coin = coin;
    context.cost = 0;
    context.log?.push({ kind: 'admit', request: idOf(page) });
    if (this.#bypass) this.#unserved = state.contents.pages.has(page) ? undefined : page;
    this.policy.serve(state.policy, page, this.#cache, this.params);
    if (this.#bypass) return context.cost + (this.#unserved === undefined ? 0 : this.#payBypass(this.#unserved));
    if (!state.contents.pages.has(page)) throw new IllegalMove('returned without the requested page in the cache');
    return context.cost;
  }

  /** A load serves the request even if the page is evicted again, so that one fault is never paid twice. */
  #chargeLoad(page: Page): number {
    if (page === this.#unserved) this.#unserved = undefined;
    return page.cost;
  }
}

export function pictureOf({ contents }: CacheRefereeState, waiting: readonly Page[] = []): Picture {
  return { held: ascending(membersOf(contents.pages).map(idOf)), waiting: waiting.map(idOf) };
}

/** Each request is served as it arrives, with nothing else in view. */
export function inOrderReferee(caller: PolicyCaller, page: PageSource): Referee<CacheRefereeState> {
  return {
    start: () => caller.start(),
    arrive: (state, request, coin) => caller.serve(state, page(request), NO_LOOKAHEAD, coin),
    finish: () => 0,
    picture: (state) => pictureOf(state),
    record: caller.record,
    ownState,
    readAhead(requests, from) {
      if (requests.length <= LARGE || from % BATCH !== 0) return;
      const to = Math.min(from + BATCH, requests.length);
      for (let time = from; time < to; time++) prefetched(idOf(page(requests[time])));
    },
    normalise: normaliser(caller.policy, () => NO_LOOKAHEAD),
  };
}

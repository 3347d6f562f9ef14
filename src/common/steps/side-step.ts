import Fraction from 'fraction.js';
import type { Model } from '../../kernel/model.js';
import { formatRatio, ZERO } from '../../kernel/ratio.js';
import type { Action, Layout, Picture } from '../../kernel/referee.js';
import { formatCost } from '../numbers.js';
import { type CacheEvent, cacheEvents } from './cache-events.js';
import type { NameOfRequest, OwnLine } from './own-state.js';
import { sentenceOf } from './sentence.js';
import type { Step } from './timeline.js';

/** One side after one arrival. Costs are exact text in the user's units, such as `3/2`. In a problem of gains they are the gains. */
export interface SideStep extends Picture {
  /** `held` as it is drawn. In a cache, a page keeps its place for as long as it stays, and null is an empty place. */
  readonly slots: readonly (number | null)[];
  /** The requests of `window`, and then those of `lookahead`. */
  readonly waiting: readonly number[];
  /** What waits in a reordering window, the most urgent first. With `dueIn` 1, the next arrival forces its load. */
  readonly window: readonly { readonly request: number; readonly dueIn: number }[];
  /** What the side sees and may not yet serve. */
  readonly lookahead: readonly number[];
  /** The policy's own state. The optimum has none. */
  readonly own: readonly OwnLine[];
  readonly cost: string;
  readonly total: string;
  /** They add up to `cost`: `load a` or `bypass a` in a cache, and `move`, `excursion` and `request` on a track. Otherwise empty. */
  readonly parts: readonly { readonly label: string; readonly cost: string }[];
  /** What `held` gained and lost in this step. */
  readonly entered: readonly number[];
  readonly left: readonly number[];
  /** In a cache, each in order. A page may be loaded, served and evicted within one step. */
  readonly loads: readonly number[];
  readonly evictions: readonly number[];
  /** Pages whose requests were served while they were held. */
  readonly served: readonly number[];
  /** Pages that were paid for and not loaded. */
  readonly bypassed: readonly number[];
  /** On a track: where the excursion starts, unless a server is at the request. */
  readonly excursionFrom?: number;
  /** In a cache, unless the request only waits. */
  readonly outcome?: 'hit' | 'fault';
  /** What happened, in one sentence that does not name the side. */
  readonly sentence: string;
}

type Change = Pick<SideStep, 'entered' | 'left'>;

/** Turns the steps of one side, in order, into what is shown of them. */
export class SideTeller {
  /** The last step that was told, or the start. */
  latest: SideStep;
  /** So far, in the user's units. A gain is negative. */
  paid = ZERO;

  constructor(
    private readonly model: Model,
    private readonly nameOf: NameOfRequest,
    start: Step,
  ) {
    const nothing = { parts: [], entered: [], left: [], loads: [], evictions: [], served: [], bypassed: [] };
    const sentence = 'No request has come yet.';
    this.latest = { ...this.#stateOf(start, start.picture.held), ...nothing, cost: '0', total: '0', sentence };
  }

  /** `request` is null where the sequence ends. */
  tell(request: number | null, step: Step): SideStep {
    const { model, nameOf, latest: before } = this;
    const change = changeBetween(before.held, step.picture.held);
    this.paid = this.paid.add(new Fraction(step.cost, model.costScale));
    const events = cacheEvents(before, step.actions ?? []);
    const pages = (isWanted: (event: CacheEvent) => boolean): number[] =>
      events.filter(isWanted).map((event) => event.request);
    const facts = {
      ...this.#stateOf(step, model.layout.shape === 'cache' ? inSlots(before.slots, change) : step.picture.held),
      cost: formatCost(step.cost, model),
      total: formatRatio(model.objective === 'cost' ? this.paid : this.paid.neg()),
      parts: this.#partsOf(step),
      ...change,
      loads: pages(({ kind }) => kind === 'load' || kind === 'prefetch'),
      evictions: pages(({ kind }) => kind === 'evict'),
      served: pages(({ kind }) => kind === 'hit' || kind === 'load'),
      bypassed: pages(({ kind }) => kind === 'bypass'),
      excursionFrom: excursionStart(model.layout, request, step),
    };
    const after = { ...facts, outcome: model.layout.shape === 'cache' ? outcomeOf(request, step, events) : undefined };
    const { actions } = step;
    this.latest = { ...after, sentence: sentenceOf({ request, before, after, actions, events }, model, nameOf) };
    return this.latest;
  }

  #stateOf(
    { picture, own = [] }: Step,
    slots: SideStep['slots'],
  ): Picture & Pick<SideStep, 'slots' | 'waiting' | 'window' | 'lookahead' | 'own'> {
    const { held, waiting = [], due = [], note } = picture;
    return {
      held,
      slots,
      waiting,
      window: due.map((dueIn, index) => ({ request: waiting[index], dueIn })),
      lookahead: waiting.slice(due.length),
      note,
      own,
    };
  }

  #partsOf({ actions, cost }: Step): SideStep['parts'] {
    const { shape } = this.model.layout;
    if (actions === undefined || (shape !== 'cache' && shape !== 'track')) return [];
    const labelOf = (action: Action): string =>
      'request' in action ? `${action.kind} ${this.nameOf(action.request)}` : action.kind;
    const parts = actions.flatMap((action) => ('cost' in action ? { label: labelOf(action), cost: action.cost } : []));
    // A saved randomized policy may pay to change its cache in ways that it does not spell out.
    const rest = parts.reduce((left, part) => left - part.cost, cost);
    if (rest !== 0) parts.push({ label: 'other moves', cost: rest });
    return parts.map((part) => ({ ...part, cost: formatCost(part.cost, this.model) }));
  }
}

function outcomeOf(
  request: number | null,
  { cost, actions }: Step,
  events: readonly CacheEvent[],
): SideStep['outcome'] {
  if (cost > 0 || events.some(({ kind }) => kind === 'load' || kind === 'bypass')) return 'fault';
  const isHit = actions === undefined ? request !== null : events.some(({ kind }) => kind === 'hit');
  return isHit ? 'hit' : undefined;
}

function excursionStart(layout: Layout, request: number | null, { actions = [] }: Step): number | undefined {
  const [distance = 0] = actions.flatMap((action) => (action.kind === 'excursion' ? action.cost : []));
  if (layout.shape !== 'track' || request === null || distance === 0) return undefined;
  return (request - distance + layout.length) % layout.length;
}

/** Pages that stay keep their places, and new ones take the first that are free. */
function inSlots(before: SideStep['slots'], { entered, left }: Change): SideStep['slots'] {
  if (entered.length + left.length === 0) return before;
  const [gone, newcomers] = [new Set(left), [...entered]];
  return [
    ...before.map((page) => (page === null || gone.has(page) ? (newcomers.shift() ?? null) : page)),
    ...newcomers,
  ];
}

/** Most of a large cache stays as it is, so what the two lists share at their ends is not looked at again. */
function changeBetween(before: readonly number[], after: readonly number[]): Change {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [from, to] = [before, after].map((list) => list.slice(head, list.length - tail));
  return { entered: without(to, from), left: without(from, to) };
}

/** `items` less `removed`. It counts repeats, since servers can share a position. */
function without(items: readonly number[], removed: readonly number[]): number[] {
  const counts = new Map<number, number>();
  for (const item of removed) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}

import type { Model } from '../../kernel/model.js';
import type { Action, Layout, Picture } from '../../kernel/referee.js';
import { WORDS } from '../objective-words.js';
import type { CacheEvent } from './cache-events.js';
import type { NameOfRequest } from './own-state.js';

const MOST_CLAUSES = 8;
const MOST_NAMED = 6;

interface Standing extends Picture {
  readonly window: readonly { readonly request: number; readonly dueIn: number }[];
  readonly lookahead: readonly number[];
}

/** One side's step, as far as its sentence needs it. */
interface Happening {
  /** Null where the sequence ends. */
  readonly request: number | null;
  readonly before: Standing;
  readonly after: Standing & {
    readonly cost: string;
    readonly parts: readonly { readonly label: string; readonly cost: string }[];
    readonly entered: readonly number[];
    readonly left: readonly number[];
    readonly excursionFrom?: number;
  };
  /** Absent if what the side did is unseen. */
  readonly actions?: readonly Action[];
  readonly events: readonly CacheEvent[];
}

type Track = Extract<Layout, { shape: 'track' }>;

/** Such as `d` and `is a fault`. */
type Clause = readonly [subject: string, predicate: string];

/** It is in the passive, so that it suits a policy, the optimum and the user alike. A request's name keeps its case. */
export function sentenceOf(step: Happening, { layout, objective }: Model, nameOf: NameOfRequest): string {
  const { request, after, actions } = step;
  const { amount } = WORDS[objective];
  const price = after.cost === '0' ? `at no ${amount}` : `for a ${amount} of ${after.cost}`;
  if (layout.shape === 'cache' && actions !== undefined) {
    const words = joined(cacheClauses(step, layout, nameOf));
    if (request === null) return `The input ends${words === '' ? '' : `, so ${words}, ${price}`}.`;
    return after.cost === '0' ? `${words}.` : `${words}, ${price}.`;
  }
  if (request === null) return `The input ends, ${price}.`;
  if (actions === undefined) return `${nameOf(request)} is served ${price}.`;
  if (layout.shape === 'track') return trackSentence(step, request, layout);
  const [words] = actions.flatMap((action) => (action.kind === 'words' ? action.text.trim().replace(/\.$/, '') : []));
  return `${words || changeOfState(step, nameOf(request), nameOf)}, ${price}.`;
}

const PREDICATES = {
  hit: 'is a hit',
  miss: 'is a fault',
  repeat: 'is already waiting',
  bypass: 'is not loaded',
  load: 'is loaded',
  prefetch: 'is loaded unasked',
};

function cacheClauses({ request, before, after, events }: Happening, layout: Layout, nameOf: NameOfRequest): Clause[] {
  const clauses: Clause[] = [];
  if (request !== null && after.lookahead.length > 0) clauses.push([nameOf(request), 'comes into view']);
  const due = request !== null && before.window[0]?.dueIn === 1 ? before.window[0].request : undefined;
  /** Evictions that no clause has named yet. */
  const evicted: string[] = [];
  for (const [index, { kind, request: page }] of events.entries()) {
    const name = nameOf(page);
    if (kind === 'evict') evicted.push(name);
    else if (kind === 'load' || kind === 'prefetch') {
      if (page === due) clauses.push([name, 'is due']);
      const room = listed(evicted.splice(0));
      clauses.push([name, `${PREDICATES[kind]}${room && ` in place of ${room}`}`]);
    } else {
      const waits = kind === 'miss' && layout.hasWindow && !isLoadedNext(events, index);
      clauses.push(...evictionClause(evicted.splice(0)), [name, waits ? 'joins the window' : PREDICATES[kind]]);
    }
  }
  return [...clauses, ...evictionClause(evicted)];
}

function isLoadedNext(events: readonly CacheEvent[], index: number): boolean {
  return events.slice(index + 1).find(({ kind }) => kind !== 'evict')?.request === events[index].request;
}

function evictionClause(names: readonly string[]): Clause[] {
  return names.length === 0 ? [] : [[listed(names), names.length === 1 ? 'is evicted' : 'are evicted']];
}

/** Neighbouring clauses with one subject say it once. */
function joined(clauses: readonly Clause[]): string {
  const groups: { readonly subject: string; readonly predicates: string[] }[] = [];
  for (const [subject, predicate] of clauses.slice(0, MOST_CLAUSES)) {
    const last = groups.at(-1);
    if (last?.subject === subject) last.predicates.push(predicate);
    else groups.push({ subject, predicates: [predicate] });
  }
  const parts = groups.map(({ subject, predicates }) => `${subject} ${listed(predicates)}`);
  if (clauses.length > MOST_CLAUSES) parts.push('so on');
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')}, and ${parts.at(-1)}`;
}

function listed(names: readonly string[]): string {
  if (names.length > MOST_NAMED)
    return `${names.slice(0, MOST_NAMED - 1).join(', ')} and ${names.length - MOST_NAMED + 1} more`;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

function trackSentence({ after }: Happening, request: number, track: Track): string {
  const { parts, left, entered, excursionFrom } = after;
  const costOf = (label: string): string => parts.find((part) => part.label === label)?.cost ?? '0';
  const [move, excursion] = [costOf('move'), costOf('excursion')];
  const [from, to] = [left, entered].map((positions) => listed(positions.map(String)));
  const idle = move === '0' ? 'no server moves' : `the servers end where they were, for ${move}`;
  const isShort = Number(move) < forwardDistance(left, entered, track);
  const shortcut = isShort ? ` by way of a fork${track.circular ? '' : ' or a restart'}` : '';
  const movers = left.length === 1 ? 'a server moves' : 'servers move';
  const moving =
    left.length === 0 ? idle : `${movers} from ${from} to ${to} for ${move === '0' ? 'free' : move}${shortcut}`;
  const serving =
    excursion === '0'
      ? `${request} is served on the spot for 1`
      : `${request} is served from ${excursionFrom} for ${excursion} + 1`;
  const [first, second] = parts[0]?.label === 'move' ? [moving, serving] : [serving, moving];
  return `${first[0].toUpperCase()}${first.slice(1)}, then ${second}.`;
}

/** The least that it can cost to reach the `entered` positions from the `left` ones by going forward. */
function forwardDistance(left: readonly number[], entered: readonly number[], { length, circular }: Track): number {
  const distance = (from: number, to: number): number => {
    if (from <= to) return to - from;
    return circular ? to - from + length : Infinity;
  };
  return entered.reduce((sum, to) => sum + Math.min(...left.map((from) => distance(from, to))), 0);
}

/** For a problem that has no words of its own for a move. */
function changeOfState({ before, after }: Happening, request: string, nameOf: NameOfRequest): string {
  const text = ({ held, note }: Picture): string => [held.map(nameOf).join(' '), note].filter(Boolean).join(', ');
  const [from, to] = [text(before), text(after)];
  if (from === to) return `${request} is served${to === '' ? '' : ` and the state stays ${to}`}`;
  return `${request} is served and the state goes from ${from || 'empty'} to ${to || 'empty'}`;
}

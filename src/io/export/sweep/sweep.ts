import { approximateText } from '../../../common/numbers.js';
import type { Bound } from '../../../kernel/expression/evaluate.js';
import type { Params } from '../../../kernel/model.js';
import type { Entry } from '../../saved/entry.js';
import { markovEntrySchema } from '../../saved/markov-entry.js';
import { savedBound } from '../../saved/saved-bound.js';
import { parseEvidence } from '../../saved/saved-file.js';
import type { ExportedEntry } from '../exported-entry.js';
import { type SavedValue, savedValue } from '../saved-value.js';
import { paramsText, shorten } from '../words.js';
import { measuredOnTrace, type OnTrace } from './miss-ratios.js';

/** The robustness of `game --robust` is swept like a parameter, under a name that no problem's parameter can have. */
export const ROBUSTNESS = 'robustness R';

const WIDEST_CHAIN = 60;

export interface SweepPoint {
  /** Its place in the file, from 1. */
  readonly entry: number;
  /** The policy, or for a game the problem and `best policy`. */
  readonly subject: string;
  readonly params: Params;
  readonly value: SavedValue;
  readonly bound?: Bound;
  readonly onTrace?: OnTrace;
  /** For a rate: the Markov chain of the requests. */
  readonly chain?: string;
}

export interface SweepResults {
  readonly points: readonly SweepPoint[];
  /** The parameters that differ between points. */
  readonly varying: readonly string[];
  readonly fixed: Params;
}

export function sweepOf(entries: readonly ExportedEntry[]): SweepResults {
  const points = entries.map((exported, index): SweepPoint => {
    const {
      entry,
      subject,
      ratioKind: { robust },
    } = exported;
    const params = robust === undefined ? exported.params : { ...exported.params, [ROBUSTNESS]: robust };
    const bound = savedBound(entry, exported.params);
    const { value = savedValue(exported), onTrace } = entry.kind === 'trace' ? measuredOnTrace(exported) : {};
    return { entry: index + 1, subject, params, value, bound, onTrace, chain: chainText(entry) };
  });
  const names = [...new Set(points.flatMap(({ params }) => Object.keys(params)))];
  const varying = names.filter((name) => points.some(({ params }) => params[name] !== points[0].params[name]));
  const fixed = Object.fromEntries(Object.entries(points[0].params).filter(([name]) => !varying.includes(name)));
  return { points, varying, fixed };
}

function chainText(entry: Entry): string | undefined {
  if (entry.kind !== 'markov') return undefined;
  const { chain, first } = parseEvidence(markovEntrySchema, entry, 'the entry');
  return `${shorten(chain, WIDEST_CHAIN)}${first === undefined ? '' : `, from row ${first}`}`;
}

export interface Series {
  readonly label: string;
  /** From left to right. */
  readonly points: readonly SweepPoint[];
}

/** The robustness if it varies, and else the numeric parameter that takes the most values, if any varies. */
export function sweptParameter({ points, varying }: SweepResults): string | undefined {
  const count = (name: string): number => new Set(points.map(({ params }) => params[name])).size;
  if (varying.includes(ROBUSTNESS) && points.every(({ params }) => ROBUSTNESS in params)) return ROBUSTNESS;
  return varying
    .filter((name) => points.every(({ params }) => typeof params[name] === 'number'))
    .sort((left, right) => count(right) - count(left))[0];
}

/** Where a point lies along the swept parameter, or with none among the entries. */
export function placeOf({ params, entry }: SweepPoint, swept: string | undefined): number {
  const value = swept === undefined ? entry : params[swept];
  return swept === ROBUSTNESS && typeof value === 'string' ? approximateText(value) : Number(value);
}

/** The parameters that equal `swept` at every point, such as `{ s: 'k' }`. */
export function followersOf({ points, varying }: SweepResults, swept: string | undefined): Params {
  if (swept === undefined) return {};
  const follows = (name: string): boolean =>
    name !== swept && points.every(({ params }) => params[name] === params[swept]);
  return Object.fromEntries(varying.filter(follows).map((name) => [name, swept]));
}

/** One for each policy and each setting of the other parameters, not counting any that `swept` determines, as in s=k. */
export function seriesOf({ points, varying }: SweepResults, swept: string | undefined): Series[] {
  const valuesOf = ({ subject, params }: SweepPoint, names: readonly string[]): string =>
    JSON.stringify([subject, ...names.map((name) => params[name])]);
  const kinds = (names: readonly string[]): number => new Set(points.map((point) => valuesOf(point, names))).size;
  const along = swept === undefined ? [] : [swept];
  const distinguishing: string[] = [];
  for (const name of varying) {
    if (kinds([...along, ...distinguishing, name]) > kinds([...along, ...distinguishing])) distinguishing.push(name);
  }

  const groups = new Map<string, SweepPoint[]>();
  for (const point of points) {
    const key = valuesOf(point, distinguishing);
    if (!groups.get(key)?.push(point)) groups.set(key, [point]);
  }
  return Array.from(groups.values(), (group) => {
    const [{ subject, params, value }] = group;
    const own = Object.fromEntries(Object.entries(params).filter(([name]) => distinguishing.includes(name)));
    group.sort((left, right) => placeOf(left, swept) - placeOf(right, swept));
    const quantity = points.some((point) => point.value.quantity !== value.quantity) && value.quantity;
    return { label: [quantity, subject, paramsText(own)].filter(Boolean).join(', '), points: group };
  });
}

/** The curves of the optimum's miss ratio. Policies that have the same optimum share one. */
export function optimaOf(sweep: SweepResults, swept: string | undefined): Series[] {
  const optima = sweep.points.flatMap(({ onTrace }) => onTrace?.optimum ?? []);
  const hasSeveralProblems = optima.some(({ problem }) => problem !== optima[0].problem);
  const capacity = optima.find(({ ownCapacity }) => ownCapacity !== undefined)?.ownCapacity;
  const distinct = new Map<string, SweepPoint>();
  for (const point of sweep.points) {
    const optimum = point.onTrace?.optimum;
    if (optimum === undefined) continue;
    const params = swept === undefined ? optimum.params : { ...optimum.params, [swept]: point.params[swept] };
    const subject = [hasSeveralProblems && optimum.problem, 'optimum', capacity && `of size ${capacity}`]
      .filter(Boolean)
      .join(' ');
    const key = JSON.stringify([subject, params, placeOf(point, swept)]);
    distinct.set(key, { entry: point.entry, subject, params, value: optimum.value });
  }
  return seriesOf({ ...sweep, points: [...distinct.values()] }, swept);
}

/** A sentence for each trace or chain that the requests came from, and one if the capacities differ in unit. */
export function traceNotes(points: readonly SweepPoint[]): string[] {
  const traces = points.flatMap(({ onTrace }) => onTrace ?? []);
  const chains = points.flatMap(({ chain }) => (chain === undefined ? [] : `Markov chain: ${chain}.`));
  const notes = [...new Set([...traces.map(({ note }) => note), ...chains])];
  const hasBothUnits = traces.some(({ inBytes }) => inBytes !== traces[0].inBytes);
  return hasBothUnits ? [...notes, 'Some of these caches are sized in bytes, and others in pages.'] : notes;
}

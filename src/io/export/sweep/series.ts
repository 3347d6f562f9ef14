import type { Params } from '../../../kernel/params.js';
import { paramsText } from '../words.js';
import type { SweepPoint, SweepResults } from './sweep.js';

export interface Series {
  readonly label: string;
  /** From left to right. */
  readonly points: readonly SweepPoint[];
}

/** The numeric parameter that takes the most values, if any varies. */
export function sweptParameter({ points, varying }: SweepResults): string | undefined {
  const count = (name: string): number => new Set(points.map(({ params }) => params[name])).size;
  return varying
    .filter((name) => points.every(({ params }) => typeof params[name] === 'number'))
    .sort((left, right) => count(right) - count(left))[0];
}

/** The parameters that equal `swept` at every point, such as `{ s: 'k' }`. */
export function followersOf({ points, varying }: SweepResults, swept: string | undefined): Params {
  if (swept === undefined) return {};
  const follows = (name: string): boolean =>
    name !== swept && points.every(({ params }) => params[name] === params[swept]);
  return Object.fromEntries(varying.filter(follows).map((name) => [name, swept]));
}

/** One for each policy and each setting of the other parameters. One that follows `swept`, as in s=k, parts nothing. */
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
    const [{ subject, params }] = group;
    const own = Object.fromEntries(Object.entries(params).filter(([name]) => distinguishing.includes(name)));
    if (swept !== undefined) group.sort((left, right) => Number(left.params[swept]) - Number(right.params[swept]));
    return { label: [subject, paramsText(own)].filter(Boolean).join(', '), points: group };
  });
}

import { isNamed, type Place, type PlaceContents } from './places.js';

/** One key of a place, whose value was added, replaced or removed. */
export interface Change {
  readonly key: unknown;
  readonly old: unknown;
  readonly value: unknown;
  readonly isRemoved: boolean;
}

export function changesBetween(before: PlaceContents, after: PlaceContents): Change[] {
  const [was, is] = [byKey(before), byKey(after)];
  return [...new Set([...was.keys(), ...is.keys()])]
    .filter((key) => was.has(key) !== is.has(key) || !Object.is(was.get(key), is.get(key)))
    .map((key) => ({ key, old: was.get(key), value: is.get(key), isRemoved: !is.has(key) }));
}

/** Whether a step may make this change, as it would in filling a memo table. */
export function fillsGap(place: Place, { key, old, value, isRemoved }: Change, wasWritten: boolean): boolean {
  if (isRemoved || wasWritten) return false;
  // A table may start with any value that stands for none.
  if (!isNamed(place, key)) return true;
  // A flag that is raised once is state, and no table.
  return (old === undefined || old === null) && typeof value !== 'boolean';
}

function byKey({ keys, values }: PlaceContents): Map<unknown, unknown> {
  return new Map(Array.from(values, (value, index) => [keys ? keys[index] : index, value]));
}

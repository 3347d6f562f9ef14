import { PlainPageSet, PlainRecencyList } from '../../kernel/collections.js';
import { IllegalMove } from '../../kernel/errors.js';

const INDEX = /^(0|[1-9]\d*)$/;

/** Everything in a state. It refuses what a snapshot would lose in silence. */
export function copyableParts(state: unknown): Set<unknown> {
  const met = new Set([state]);
  for (const value of met) {
    if (typeof value !== 'object' || value === null) continue;
    const lost = lostField(value);
    if (lost !== undefined) {
      throw new IllegalMove(
        `keeps the field "${String(lost)}" where a copy of its state would lose it. Make it an ordinary field of a plain object`,
      );
    }
    for (const part of partsOf(value)) met.add(part);
  }
  return met;
}

function lostField(value: object): string | symbol | undefined {
  const names = Reflect.ownKeys(value);
  if (Array.isArray(value)) return names.find((name) => name !== 'length' && !INDEX.test(String(name)));
  if ([Map, Set, PlainPageSet, PlainRecencyList].some((collection) => value instanceof collection)) return names[0];
  return names.find((name) => {
    const field = Object.getOwnPropertyDescriptor(value, name);
    return typeof name === 'symbol' || !field?.enumerable || !('value' in field);
  });
}

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  return value instanceof Set ? value : Object.values(value);
}

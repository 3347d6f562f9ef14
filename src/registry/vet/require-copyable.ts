import { PageSet } from '../../common/collections/page-set.js';
import { RecencyList } from '../../common/collections/recency-list.js';
import { IllegalMove } from '../../kernel/errors.js';

const INDEX = /^(0|[1-9]\d*)$/;

/** Refuses what a snapshot would lose in silence. Looking for it is too slow for every step of a proof. */
export function requireCopyable(state: unknown): void {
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
}

function lostField(value: object): string | symbol | undefined {
  const names = Reflect.ownKeys(value);
  if (Array.isArray(value)) return names.find((name) => name !== 'length' && !INDEX.test(String(name)));
  if ([Map, Set, PageSet, RecencyList].some((collection) => value instanceof collection)) return names[0];
  return names.find((name) => {
    const field = Object.getOwnPropertyDescriptor(value, name);
    return typeof name === 'symbol' || !field?.enumerable || !('value' in field);
  });
}

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set) return value;
  return value instanceof PageSet || value instanceof RecencyList ? [] : Object.values(value);
}

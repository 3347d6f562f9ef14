import type { Budget } from '../../kernel/budget.js';

type Numbers = Uint8Array | Uint32Array | Float64Array;

/** The array itself, or a copy with room for `length` items. Room that is never written takes no memory. */
export function withRoom<Items extends Numbers>(items: Items, length: number, budget: Budget): Items {
  if (length <= items.length) return items;
  budget.reserve(items.byteLength);
  const larger = new (items.constructor as new (length: number) => Items)(Math.min(2 * length, 2 ** 32 - 1));
  larger.set(items);
  return larger;
}

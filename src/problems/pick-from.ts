import { IllegalMove } from '../kernel/errors.js';
import type { Coin } from '../kernel/referee.js';

/** A referee's `pick`: one of the items that a policy offers, each as likely as the next. */
export function pickFrom<Item>(items: readonly Item[], coin: Coin): Item {
  if (!Array.isArray(items)) throw new IllegalMove('gave pick something other than an array');
  if (items.length === 0) throw new IllegalMove('asked for a random pick among no choices');
  return items[coin(items.length)];
}

import { IllegalMove } from '../kernel/errors.js';
import type { Policy } from '../kernel/model.js';
import type { Page } from '../kernel/page.js';
import type { Coin, Referee } from '../kernel/referee.js';

/** A referee's `pick`: one of the items that a policy offers, each as likely as the next. */
export function pickFrom<Item>(items: readonly Item[], coin: Coin): Item {
  if (!Array.isArray(items)) throw new IllegalMove('gave pick something other than an array');
  if (items.length === 0) throw new IllegalMove('asked for a random pick among no choices');
  return items[coin(items.length)];
}

/** A referee's `normalise`, given the pages that are sure to be requested next. Undefined if the policy has none. */
export function normaliser<State extends { readonly policy: unknown }>(
  policy: Policy,
  upcoming: (state: State) => readonly Page[] = () => [],
): Referee<State>['normalise'] {
  return policy.normalise && ((state) => policy.normalise?.(state.policy, upcoming(state)));
}

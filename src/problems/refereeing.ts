import { refuseUnknownMembers } from '../common/members.js';
import { IllegalMove } from '../kernel/errors.js';
import type { Policy } from '../kernel/model.js';
import type { Page } from '../kernel/page.js';
import type { Coin, Referee } from '../kernel/referee.js';

/** Makes a wrong member of what a policy knows as `noun` an error that names the right ones. Returns `prototype`. */
export function withOnlyMembers(prototype: object, noun: string, members: readonly string[]): object {
  const known = members.filter((member) => member !== 'constructor').join(', ');
  refuseUnknownMembers(prototype, (name) => `used ${noun}.${name}, which does not exist. The members are ${known}`);
  return prototype;
}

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

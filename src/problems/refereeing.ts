import { inspect } from 'node:util';
import Fraction from 'fraction.js';
import { refuseUnknownMembers } from '../common/members.js';
import { parseExact } from '../common/numbers.js';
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

/** An item's share of the chance: a whole number from 0, or exact text such as `'1/3'`. */
export type Weight = number | bigint | string;

/** A referee's `pick`: one of the items that a policy offers, each as likely as the next unless they have weights. */
export function pickFrom<Item>(items: readonly Item[], coin: Coin, weights?: readonly Weight[]): Item {
  if (!Array.isArray(items)) throw new IllegalMove('called pick with something other than an array');
  if (items.length === 0) throw new IllegalMove('asked for a random pick among no choices');
  if (weights === undefined) return items[coin(items.length)];
  if (!Array.isArray(weights) || weights.length !== items.length) {
    throw new IllegalMove(`called pick with ${items.length} choices, but not a list of as many weights`);
  }
  const exact = Array.from(weights, exactWeight);
  const possible = [...exact.keys()].filter((index) => exact[index].gt(0));
  if (possible.length === 0) throw new IllegalMove('called pick with weights that are all 0');
  const unit = possible.reduce((divisor, index) => divisor.gcd(exact[index]), exact[possible[0]]);
  const whole = possible.map((index) => exact[index].div(unit).n);
  return items[possible[coin(possible.length, whole)]];
}

function exactWeight(weight: unknown): Fraction {
  const exact = typeof weight === 'bigint' ? new Fraction(weight) : parseExact(weight);
  if (exact?.gte(0)) return exact;
  const expected = "a whole number from 0, a bigint if it is over 2^53, or exact text such as '1/3'";
  throw new IllegalMove(`called pick with the weight ${inspect(weight)}. A weight is ${expected}`);
}

/** A referee's `ownState`. */
export function ownState(state: { readonly policy: unknown }): unknown {
  return state.policy;
}

/** A referee's `normalise`, given the pages that are sure to be requested next. Undefined if the policy has none. */
export function normaliser<State extends { readonly policy: unknown }>(
  policy: Policy,
  upcoming: (state: State) => readonly Page[] = () => [],
): Referee<State>['normalise'] {
  return policy.normalise && ((state) => policy.normalise?.(state.policy, upcoming(state)));
}

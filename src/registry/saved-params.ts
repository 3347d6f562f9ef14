import { differingParams, formatParams, pickParams } from '../common/params.js';
import { demand, InputError, Rejection } from '../kernel/errors.js';
import type { Params, Subject } from '../kernel/model.js';
import type { LoadedPolicy } from './loaded-policy.js';
import { rivalParams } from './rival.js';

/** No problem lets a policy's traits change more of its parameters. */
const MOST_SET_BY_TRAITS = 4;

type Side = readonly [LoadedPolicy, Subject];

/** A model may replace a value, as it does the window of a policy that serves in order. A file has the final ones. */
export function demandAsSaved(saved: Params, used: Params, name: string): void {
  const unused = differingParams(saved, used);
  if (Object.keys(unused).length === 0) return;
  throw new Rejection(`it says ${formatParams(unused)}, but ${name} then runs with ${formatParams(used)}`);
}

/** Throws a `Rejection` unless some parameters, given with `--versus`, lead to just these two sides. */
export function demandOneStatement([policy, subject]: Side, [rival, versus]: Side): void {
  const expected = rivalParams(subject, subject.params);
  // Only the problem's parameters tie the two together. Where their own differ, both values are shown.
  const differing = Object.keys(subject.problem.params.shape).filter((name) => expected[name] !== versus.params[name]);
  if (differing.length === 0) return;

  // The problem may treat the two differently. Each such value was then left out, or is what one side kept.
  const leadsToBoth = (given: Params): boolean =>
    leadsTo(policy, given, subject) && leadsTo(rival, rivalParams(subject, given), versus);
  const canBeGiven = (given: Params, [name, ...rest]: readonly string[]): boolean => {
    if (name === undefined) return leadsToBoth(given);
    const { [name]: _, ...without } = given;
    const kept = [subject, versus].flatMap(({ params }) => params[name] ?? []);
    return [without, ...kept.map((value) => ({ ...without, [name]: value }))].some((each) => canBeGiven(each, rest));
  };
  const mayBeTraits = differing.length <= MOST_SET_BY_TRAITS;
  const shown = (params: Params): string =>
    differing.map((name) => (params[name] === undefined ? `no ${name}` : `${name}=${params[name]}`)).join(' ');
  demand(
    mayBeTraits && canBeGiven({ ...versus.params, ...subject.params }, differing),
    `the second policy has ${shown(versus.params)}, but ${formatParams(subject.params)} gives it ${shown(expected)}`,
  );
}

function leadsTo(policy: LoadedPolicy, given: Params, saved: Subject): boolean {
  try {
    const { params } = policy.subject(pickParams(given, policy.shape));
    return Object.keys({ ...params, ...saved.params }).every((name) => params[name] === saved.params[name]);
  } catch (thrown) {
    if (thrown instanceof InputError) return false;
    throw thrown;
  }
}

import { blame } from '../kernel/errors.js';
import type { Subject } from '../kernel/model.js';
import type { Referee } from '../kernel/referee.js';
import { placeOf } from './error-place.js';

/** How long one short call of a user's code may take. */
export const HANG_SECONDS = 5;

/** Lets another thread see which policy is running in this one, even if it never returns. */
export interface Watcher {
  /** One shared cell. It is odd while a policy's code runs and changes with each call, so in a hang it stops changing. */
  readonly callCounter: Int32Array;
  /** Called when another policy than the last one is about to run. */
  announce(policy: string): void;
  /** Called when a call that `asLongCall` runs begins, and with the one around it, if any, when it ends. */
  announceLongCall(owner: string | undefined): void;
  /** Wraps each subject. Present only while a hang or a crash is being reproduced. */
  inspect?(subject: Subject): Subject;
}

let watcher: Watcher | undefined;
let callCounter: Int32Array = new Int32Array(1);
let announced: string | undefined;
let longCall: string | undefined;

export function watchPolicies(newWatcher: Watcher): void {
  watcher = newWatcher;
  callCounter = newWatcher.callCounter;
  announced = undefined;
}

/** Whether another thread would notice a hang in this one. */
export function isWatched(): boolean {
  return watcher !== undefined;
}

/** Every subject passes through here when it is made. */
export function inspected(subject: Subject): Subject {
  return watcher?.inspect?.(subject) ?? subject;
}

/** Users' code that is not a policy has its kind before its name, such as `adversary classic/cruel`. */
export function isPolicyName(owner: string): boolean {
  return !/^(adversary|claim|problem) /.test(owner);
}

/** Runs one short call of a user's code, so that a hang in it is noticed and laid to `owner`. */
export function asShortCall<Result>(owner: string, code: () => Result): Result {
  // A call within another only changes the name, so that the outer one is still timed as a whole.
  const before = announced;
  const isWithin = isInCall();
  if (isWithin) announce(owner);
  else enter(owner);
  try {
    return code();
  } finally {
    if (!isWithin) leave();
    if (before !== undefined) announce(before);
  }
}

/** Runs a call of a user's code that may take all the time that its task has, but no more. */
export function asLongCall<Result>(owner: string, code: () => Result): Result {
  const outer = longCall;
  longCall = owner;
  watcher?.announceLongCall(owner);
  try {
    return code();
  } finally {
    longCall = outer;
    watcher?.announceLongCall(outer);
  }
}

/** Runs one short call of a policy's code. Whatever it throws comes out as a fault, which knows the requests' `names`. */
export function asPolicy<Result>(policy: string, code: () => Result, names?: readonly string[]): Result {
  // Its name outlasts the call, since a timer that it set may throw later.
  if (!isInCall()) announce(policy);
  try {
    return asShortCall(policy, code);
  } catch (thrown) {
    throw blame(policy, thrown, placeOf(thrown), names);
  }
}

/** For a call that was ended from outside, and so never left. Returns its owner. */
export function abandonCall(): string | undefined {
  const owner = isInCall() ? announced : undefined;
  leave();
  return owner;
}

/** Counts the loading of a user's file as one call, so that a file which hangs as it loads is caught too. */
export async function whileLoading<Result>(path: string, load: () => Promise<Result>): Promise<Result> {
  enter(path);
  try {
    return await load();
  } finally {
    leave();
  }
}

export function guarded(referee: Referee, policy: string, names?: readonly string[]): Referee {
  return {
    start: () => asPolicy(policy, () => referee.start(), names),
    arrive(state, request, coin, tag) {
      // Spelled out, since a closure for each request slows a long trace down.
      enter(policy);
      try {
        return referee.arrive(state, request, coin, tag);
      } catch (thrown) {
        throw blame(policy, thrown, placeOf(thrown), names);
      } finally {
        leave();
      }
    },
    finish: (state, coin) => asPolicy(policy, () => referee.finish(state, coin), names),
    picture: (state) => referee.picture(state),
    record: referee.record,
    ownState: referee.ownState,
    readAhead: referee.readAhead,
    normalise: referee.normalise && ((state) => asPolicy(policy, () => referee.normalise?.(state), names)),
    finite: referee.finite && guarded(referee.finite, policy, names),
    promises: referee.promises,
  };
}

function isInCall(): boolean {
  return (callCounter[0] & 1) === 1;
}

function announce(policy: string): void {
  if (policy === announced) return;
  announced = policy;
  watcher?.announce(policy);
}

function enter(policy: string): void {
  announce(policy);
  callCounter[0] = (callCounter[0] + 1) | 1;
}

function leave(): void {
  callCounter[0] = (callCounter[0] | 1) + 1;
}

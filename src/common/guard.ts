import { blame } from '../kernel/errors.js';
import type { Subject } from '../kernel/model.js';
import type { Referee } from '../kernel/referee.js';
import { placeOf } from './error-place.js';

/** Lets another thread see which policy is running in this one, even if it never returns. */
export interface Watcher {
  /** One shared cell. It is odd while a policy's code runs and changes with each call, so in a hang it stops changing. */
  readonly callCounter: Int32Array;
  /** Called when another policy than the last one is about to run. */
  announce(policy: string): void;
  /** Wraps each subject. Present only while a hang or a crash is being reproduced. */
  inspect?(subject: Subject): Subject;
}

let watcher: Watcher | undefined;
let callCounter: Int32Array = new Int32Array(1);
let announced: string | undefined;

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

/** Runs one short call of a policy's code. Whatever it throws comes out as a fault that names it. */
export function asPolicy<Result>(policy: string, code: () => Result): Result {
  enter(policy);
  try {
    return code();
  } catch (thrown) {
    throw blame(policy, thrown, placeOf(thrown));
  } finally {
    leave();
  }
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

export function guarded(referee: Referee, policy: string): Referee {
  return {
    start: () => asPolicy(policy, () => referee.start()),
    arrive(state, request, coin, tag) {
      // Spelled out, since a closure for each request slows a long trace down.
      enter(policy);
      try {
        return referee.arrive(state, request, coin, tag);
      } catch (thrown) {
        throw blame(policy, thrown, placeOf(thrown));
      } finally {
        leave();
      }
    },
    finish: (state, coin) => asPolicy(policy, () => referee.finish(state, coin)),
    picture: (state) => referee.picture(state),
    readAhead: referee.readAhead,
    normalise: referee.normalise && ((state) => asPolicy(policy, () => referee.normalise?.(state))),
    finite: referee.finite && guarded(referee.finite, policy),
    promises: referee.promises,
  };
}

function enter(policy: string): void {
  if (policy !== announced) {
    announced = policy;
    watcher?.announce(policy);
  }
  callCounter[0] = (callCounter[0] + 1) | 1;
}

function leave(): void {
  callCounter[0] = (callCounter[0] | 1) + 1;
}

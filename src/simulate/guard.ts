import { blame } from '../core/errors.js';
import type { Referee } from '../core/referee.js';

let pulse: Int32Array = new Int32Array(1);

/** The counter is odd while a policy's code runs, so a watchdog that shares it can tell a hang from hard work. */
export function sharePulse(counter: Int32Array): void {
  pulse = counter;
}

/** Runs a policy's code. Whatever it throws comes out as a fault that names it. */
export function asPolicy<Result>(policy: string, code: () => Result): Result {
  pulse[0]++;
  try {
    return code();
  } catch (thrown) {
    throw blame(policy, thrown);
  } finally {
    pulse[0]++;
  }
}

export function guarded(referee: Referee, policy: string): Referee {
  return {
    start: () => asPolicy(policy, () => referee.start()),
    arrive: (state, request, coin, tag) => asPolicy(policy, () => referee.arrive(state, request, coin, tag)),
    finish: (state, coin) => asPolicy(policy, () => referee.finish(state, coin)),
    picture: (state) => referee.picture(state),
    normalise: referee.normalise && ((state) => asPolicy(policy, () => referee.normalise?.(state))),
    finite: referee.finite && guarded(referee.finite, policy),
    promises: referee.promises,
  };
}

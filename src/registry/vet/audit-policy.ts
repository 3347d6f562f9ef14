import { OutsideWatch } from '../../common/outside-state/watch.js';
import type { OnlineSubject, Policy } from '../../kernel/model.js';
import type { Referee } from '../../kernel/referee.js';

const watches = new WeakMap<Policy, OutsideWatch>();
const definitions = new WeakMap<Referee, Policy>();

/** A user's policy, which is watched for state outside its state while the checker runs it. */
export function watched(subject: OnlineSubject, definition: Policy): OnlineSubject {
  const referee = watchedReferee(subject.referee, definition);
  definitions.set(referee, definition);
  const audited: OnlineSubject = {
    ...subject,
    referee,
    audits: [(pass, doubts) => watchOf(audited)?.audit(pass, doubts)],
  };
  return audited;
}

/** Undefined for a built-in. `afresh` forgets what was there before, which a script may change between two calls. */
export function watchOf({ name, referee }: OnlineSubject, afresh = false): OutsideWatch | undefined {
  const definition = definitions.get(referee);
  if (definition === undefined) return undefined;
  if (afresh || !watches.has(definition)) {
    watches.set(definition, new OutsideWatch(`policy ${name}`, definition, definition.init));
  }
  return watches.get(definition);
}

/** The numbers in a policy's parameters, in its code and in what that can reach. */
export function numbersIn(subject: OnlineSubject): number[] {
  const parameters = Object.values(subject.params).filter((value) => typeof value === 'number');
  return [...parameters, ...(watchOf(subject)?.numbers ?? [])];
}

function watchedReferee(referee: Referee, definition: Policy): Referee {
  const call = <Result>(code: () => Result, isSetUp?: boolean): Result => {
    const watch = watches.get(definition);
    return watch === undefined ? code() : watch.call(code, isSetUp);
  };
  return {
    ...referee,
    start: () => call(() => referee.start(), true),
    arrive(state, request, coin, tag) {
      // A closure and a lookup for each request would slow a long trace down.
      if (!OutsideWatch.isAnyOn) return referee.arrive(state, request, coin, tag);
      return call(() => referee.arrive(state, request, coin, tag));
    },
    finish: (state, coin) => call(() => referee.finish(state, coin)),
    normalise: referee.normalise && ((state) => call(() => referee.normalise?.(state))),
    finite: referee.finite && watchedReferee(referee.finite, definition),
  };
}

import { NORMALISE } from '../../common/assumptions.js';
import { nearestLegalLasso } from '../../common/legal-input.js';
import { unlessLimit } from '../../common/unless-limit.js';
import { untilRepeat } from '../../common/until-repeat.js';
import type { Audit } from '../../kernel/audit.js';
import type { Budget } from '../../kernel/budget.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine } from '../../kernel/machine.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { arrivalsOf } from '../../kernel/referee.js';
import { PairedRuns } from './normalise-pairs.js';
import { compareLive, LONG_RUN, longTrials, randomLassos } from './normalise-trials.js';
import { trialSequences } from './trial-sequences.js';

/** The search and the long trials each stop at this share of the time that is left. They can only add to a result. */
const SHARE_OF_TIME = 0.2;
const MOST_SECONDS = 10;
const TURNS_TO_REPEAT = 8;
/** A plain state that has not come back after so many equal requests is taken to be endless, and is not searched. */
const LONGEST_STREAK = 2000;

/**
 * Holds a policy's `normalise` against the plain policy, and throws a `PolicyFault` if they pay differently.
 * `numbersInCode` is present for a user's policy, which is tried much harder. The test suite does that for built-ins.
 *
 * The two are proved alike if the pairs of states that the same requests lead to run out. Otherwise, as for a clock
 * that never stops, they are only tried, and the result assumes `normalise`. A lasso needs the proof only along itself.
 */
export function auditNormalise(subject: OnlineSubject, numbersInCode?: () => Iterable<number>): Audit {
  let isProved: boolean | undefined;
  let wasTried = false;
  const share = (budget: Budget): Budget => budget.part(Math.min(MOST_SECONDS, budget.secondsLeft * SHARE_OF_TIME));

  const prove = (budget: Budget): boolean => {
    isProved ??= unlessLimit(() => {
      const limited = share(budget);
      return repeatsOnStreak(subject, limited) && new PairedRuns(subject, limited).explore();
    });
    isProved ??= false;
    return isProved;
  };

  const tryOut = (budget: Budget): void => {
    const runs = new PairedRuns(subject, budget);
    if (numbersInCode !== undefined) for (const prefix of trialSequences(subject)) runs.follow({ prefix, cycle: [0] });
    for (const lasso of randomLassos(subject)) runs.follow(lasso);
    const limited = share(budget);
    unlessLimit(() => {
      for (const lasso of numbersInCode ? longTrials(subject, numbersInCode()) : [])
        compareLive(subject, lasso, 1, limited);
    });
    wasTried = true;
  };

  return (pass, doubts, budget, evidence) => {
    const lasso = evidence?.lasso;
    // Pairs of copies are out of reach in a large cache. The checker compares the two forms on a long run.
    if (evidence?.kind === 'longLasso') doubts.assumes.add(NORMALISE);
    else if (lasso !== undefined) {
      if (!isProved && !holdsOn(subject, lasso, budget) && !prove(budget)) {
        const turns = Math.ceil(LONG_RUN / lasso.cycle.length);
        if (numbersInCode !== undefined) unlessLimit(() => compareLive(subject, lasso, turns, share(budget)));
        doubts.assumes.add(NORMALISE);
      }
    } else if (evidence?.kind !== 'sequence' && !prove(budget)) {
      if (!wasTried) tryOut(budget);
      doubts.assumes.add(NORMALISE);
    }
    pass();
  };
}

/** Whether the two forms are proved to pay alike on this one lasso, for ever. */
function holdsOn(subject: OnlineSubject, lasso: Lasso, budget: Budget): boolean {
  return unlessLimit(() => new PairedRuns(subject, budget).follow(lasso, TURNS_TO_REPEAT)) ?? false;
}

/** It only spares a hopeless search, so it is true where the input allows nothing like a streak. */
function repeatsOnStreak(subject: OnlineSubject, budget: Budget): boolean {
  const streak = nearestLegalLasso(subject.model, { prefix: [], cycle: [0] });
  if (streak === undefined) return true;
  const machine = new Machine(subject, { literal: true, plain: true });
  const { prefix, cycle } = arrivalsOf(machine.referee, streak);
  let { state } = machine.play(machine.start().state, prefix, budget);
  const takeTurn = (turns: number): boolean => {
    if (turns === LONGEST_STREAK) return false;
    state = machine.play(state, cycle, budget).state;
    return true;
  };
  return untilRepeat([], () => state.key, takeTurn) !== undefined;
}

import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import { PolicyFault } from '../errors.js';
import { type Lasso, unroll } from '../lasso.js';
import { onlineCost } from '../online-cost.js';
import type { Subject } from '../subject.js';
import { evaluateLasso, type LassoValue } from './evaluate-lasso.js';
import type { TurnCost } from './turn-cost.js';

/**
 * Evaluates a lasso, then plays one whole period of it through the plain simulator and the
 * problem's own optimum, which must agree. Every witness passes through here before it is shown.
 */
export function replayLasso(subject: Subject, lasso: Lasso, budget: Budget): LassoValue {
  const value = evaluateLasso(subject, lasso, budget);

  const onlineMismatch = mismatch(value.online, lasso, (sequence) => onlineCost(subject, sequence, budget));
  if (onlineMismatch !== undefined) {
    const causes = 'It keeps state outside what init returns, or its normalise changes what it does';
    throw new PolicyFault(subject.name, `costs differently when resumed from a copy. ${causes}`, onlineMismatch);
  }

  const offlineMismatch = mismatch(value.offline, lasso, (sequence) => {
    const { lower, upper } = subject.model.optimum(sequence, budget);
    return lower === upper ? new Fraction(lower) : undefined;
  });
  if (offlineMismatch !== undefined) {
    throw new Error(`the work function and the optimum disagree on ${offlineMismatch.join(' ')}`);
  }
  return value;
}

/** The sequence on which `costOf` contradicts the cost per turn, if it does. */
function mismatch(
  { perTurn, repeats }: TurnCost,
  lasso: Lasso,
  costOf: (sequence: number[]) => Fraction | undefined,
): number[] | undefined {
  if (repeats === undefined) return undefined;
  // One more turn, since a lookahead sees the end coming during the last.
  const shorter = unroll(lasso, repeats.lead + 1);
  const longer = unroll(lasso, repeats.lead + 1 + repeats.period);
  const [before, after] = [costOf(shorter), costOf(longer)];
  if (before === undefined || after === undefined) return undefined;
  return after.sub(before).equals(perTurn.mul(repeats.period)) ? undefined : longer;
}

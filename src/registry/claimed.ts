import type Fraction from 'fraction.js';
import { formatParams } from '../common/params.js';
import { InputError } from '../kernel/errors.js';
import { readBound } from '../kernel/expression/evaluate.js';
import { isPoint } from '../kernel/expression/interval.js';
import type { Instance, Params } from '../kernel/model.js';
import { ratioWhenLetOff } from '../kernel/robust.js';
import type { Statement } from '../kernel/statement.js';

type ClaimedField = 'bound' | 'atLeast' | 'additive';

export function readClaimed(
  { bound, atLeast, additive }: Partial<Record<ClaimedField, string>>,
  params: Params,
): Pick<Statement, ClaimedField> {
  const constant = additive === undefined ? undefined : readBound(additive, params);
  if (constant && (!isPoint(constant) || constant.low.lt(0))) {
    throw new InputError(`bad additive constant "${additive}": it must be a fraction of at least 0`);
  }
  return {
    bound: bound === undefined ? undefined : readBound(bound, params),
    atLeast: atLeast === undefined ? undefined : readBound(atLeast, params),
    additive: constant?.low,
  };
}

/** The robustness that a game asks of the player, as the user wrote it. */
export function readRobustness(
  robust: string | undefined,
  instance: Instance,
  isStrict: boolean,
): Fraction | undefined {
  if (robust === undefined) return undefined;
  const { problem, model, params } = instance;
  if (model.rightPredictions === undefined) {
    const where = `${problem.name} ${formatParams(params)}`;
    throw new InputError(
      `a robustness needs a problem with predictions that may be wrong, and ${where} has no such predictions`,
    );
  }
  if (!isStrict) {
    throw new InputError('the best consistency at a robustness is solved only for strict ratios. Add --strict');
  }
  const value = readBound(robust, params);
  const least = ratioWhenLetOff(model.objective);
  if (isPoint(value) && value.low.gt(least)) return value.low;
  throw new InputError(`bad robustness "${robust}": it must be a fraction above ${least.toFraction()}`);
}

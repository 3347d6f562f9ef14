import type { FigureCheck } from '../../core/claim.js';
import { InputError } from '../../core/errors.js';
import { conditionHolds } from '../../core/expression/condition.js';
import { formatRatio, parseExact } from '../../core/ratio.js';
import { printedFigure } from './claimed-value.js';
import type { Finding } from './finding.js';
import { asClaim, labOf } from './lab.js';
import type { Effort, Trial } from './trial.js';

export function judgeFigure(trial: Trial, { printed, compute, unstated }: FigureCheck, { budget }: Effort): Finding {
  const answer = asClaim(trial, () => compute(labOf(trial, budget)));
  const value = parseExact(answer);
  if (value === undefined) {
    throw new InputError(`claim ${trial.claim.name}: compute must return an exact number, not ${String(answer)}`);
  }
  const achieved = formatRatio(value);
  const { relation, expression } = printedFigure(printed);
  const finding = { achieved, method: 'computed exactly' };
  if (conditionHolds(`${achieved} ${relation} ${expression}`, trial.params))
    return { ...finding, verdict: 'confirmed' };
  return { ...finding, verdict: unstated === undefined ? 'refuted' : 'inconclusive', detail: unstated };
}

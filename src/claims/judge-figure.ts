import { conditionHolds } from '../common/notation/condition.js';
import { InputError } from '../kernel/errors.js';
import { formatRatio, parseExact } from '../kernel/ratio.js';
import type { FigureCheck } from '../registry/claim.js';
import type { ClaimPoint, SearchEffort } from './claim-point.js';
import { printedFigure } from './claimed-value.js';
import type { Finding } from './finding.js';
import { asClaim, labOf } from './lab.js';

export function judgeFigure(
  trial: ClaimPoint,
  { printed, compute, unstated }: FigureCheck,
  { budget }: SearchEffort,
): Finding {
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

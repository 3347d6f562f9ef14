import { conditionHolds } from '../common/notation/condition.js';
import { parseExact } from '../common/numbers.js';
import { InputError } from '../kernel/errors.js';
import { readBound } from '../kernel/expression/evaluate.js';
import { requireOnline } from '../kernel/model.js';
import { formatRatio } from '../kernel/ratio.js';
import type { FigureCheck } from '../registry/claim.js';
import { vetted } from '../registry/policies.js';
import { settlePotential } from '../settle/potential.js';
import type { Result } from '../settle/result.js';
import type { ClaimPoint, SearchEffort } from './claim-point.js';
import { aboutPolicy } from './claim-point.js';
import { asClaim, labOf } from './lab.js';
import { checkLower } from './lower-bound.js';
import { checkTight, checkUpper } from './policy-bounds.js';
import { checkProperty } from './property.js';
import { checkTrend } from './trend.js';
import { printedFigure } from './verify-line.js';

/** Checks a part of a claim at one point, or a trend along one row of points. */
export async function checkPart(points: readonly ClaimPoint[], effort: SearchEffort): Promise<Result> {
  const [at] = points;
  const { part } = at;
  effort.budget.check();
  for (const { subject } of points) if (subject !== undefined) await vetted(subject);
  switch (part.kind) {
    case 'upper':
      return checkUpper(aboutPolicy(at), part, effort);
    case 'tight':
      return checkTight(aboutPolicy(at), part, effort);
    case 'lower':
      return checkLower(at, part, effort);
    case 'potential': {
      const subject = requireOnline(aboutPolicy(at).subject, 'have a potential');
      return settlePotential({ subject, bound: readBound(part.bound, at.params) }, part.potential, effort.budget);
    }
    case 'property':
      return checkProperty(at, part, effort);
    case 'figure':
      return checkFigure(at, part, effort);
    case 'trend':
      return checkTrend(points, part, effort);
  }
}

function checkFigure(at: ClaimPoint, { printed, compute, unstated }: FigureCheck, { budget }: SearchEffort): Result {
  const answer = asClaim(at, () => compute(labOf(at, budget)));
  const exact = parseExact(answer);
  if (exact === undefined) {
    throw new InputError(`claim ${at.claim.name}: compute must return an exact number, not ${String(answer)}`);
  }
  const { relation, expression } = printedFigure(printed);
  const found = { value: formatRatio(exact), method: 'computed exactly' };
  if (conditionHolds(`${found.value} ${relation} ${expression}`, at.params)) return { ...found, verdict: 'confirmed' };
  return { ...found, verdict: unstated === undefined ? 'refuted' : 'inconclusive', detail: unstated };
}

import { withLegalEnd } from '../common/legal-input.js';
import { conditionHolds } from '../common/notation/condition.js';
import { parseExact } from '../common/numbers.js';
import type { Budget } from '../kernel/budget.js';
import { InputError } from '../kernel/errors.js';
import { readBound } from '../kernel/expression/evaluate.js';
import { requireOnline } from '../kernel/model.js';
import { formatRatio } from '../kernel/ratio.js';
import type { Check } from '../registry/claim.js';
import { vetted } from '../registry/policies.js';
import { settlePotential } from '../settle/potential.js';
import { isSettled, type Result, witnessEntry } from '../settle/result.js';
import { asClaim } from './as-claim.js';
import { checkLower, checkTight, checkUpper } from './bounds.js';
import { aboutPolicy, type ClaimPoint, type SearchEffort } from './claim-point.js';
import { ExactLab } from './lab.js';
import { checkProperty } from './property.js';
import { checkTrend } from './trend.js';
import { printedFigure } from './verify-line.js';

/** Checks a part of a claim at one point, or a trend along one row of points. */
export async function checkPart(points: readonly ClaimPoint[], effort: SearchEffort): Promise<Result> {
  const [point] = points;
  const { part } = point;
  effort.budget.check();
  for (const { subject } of points) if (subject !== undefined) await vetted(subject);
  switch (part.kind) {
    case 'upper':
      return checkUpper(aboutPolicy(point), part, effort);
    case 'tight':
      return checkTight(aboutPolicy(point), part, effort);
    case 'lower':
      return unlessAmbiguous(await checkLower(point, part, effort), point, part, effort);
    case 'potential': {
      const subject = requireOnline(aboutPolicy(point).subject, 'have a potential');
      const potential: typeof part.potential = (...args) =>
        asClaim(point.claim, 'potential', () => part.potential(...args));
      const result = settlePotential({ subject, bound: readBound(part.bound, point.params) }, potential, effort.budget);
      if (result.witness === undefined) return result;
      // A saved sequence must be one that may end, so a few requests can follow the step at which the potential fails.
      const witness = { prefix: withLegalEnd(subject.model, result.witness.prefix), cycle: [] };
      return { ...result, entry: witnessEntry({ subject }, { witness }) };
    }
    case 'property':
      return checkProperty(point, part, effort);
    case 'figure':
      return checkFigure(point, part, effort.budget);
    case 'trend':
      return checkTrend(points, part, effort);
  }
}

/**
 * A lower bound is about every policy, so one that a part inherits only names the problem.
 * Its author may have meant that policy, and so the verdict must be the same for it.
 */
async function unlessAmbiguous(
  result: Result,
  point: ClaimPoint,
  { bound, additive }: Check<'lower'>,
  effort: SearchEffort,
): Promise<Result> {
  const { claim, name, part, problem, subject } = point;
  if (subject === undefined || part.problem !== undefined || !isSettled(result)) return result;
  const { verdict } = await checkTight(
    aboutPolicy({ ...point, adversary: undefined }),
    { kind: 'tight', bound, additive },
    effort,
  );
  if ((verdict === 'refuted') === (result.verdict === 'refuted')) return result;
  throw new InputError(
    `claim ${claim.name}: part "${name}" is about every policy, but inherits ${subject.name}, whose verdict differs. ` +
      `Give it kind 'tight' to mean that policy, or problem '${problem.name}' to mean them all`,
  );
}

function checkFigure(point: ClaimPoint, { printed, compute, unstated }: Check<'figure'>, budget: Budget): Result {
  const answer = asClaim(point.claim, 'compute', () => compute(new ExactLab(point, budget)));
  const exact = parseExact(answer);
  if (exact === undefined) {
    throw new InputError(`claim ${point.claim.name}: compute must return an exact number, not ${String(answer)}`);
  }
  const { relation, expression } = printedFigure(printed);
  const found = { value: formatRatio(exact), method: 'computed exactly' };
  if (conditionHolds(`${found.value} ${relation} ${expression}`, point.params))
    return { ...found, verdict: 'confirmed' };
  return { ...found, verdict: unstated === undefined ? 'refuted' : 'inconclusive', detail: unstated };
}

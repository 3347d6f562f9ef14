import type { Subject } from '../kernel/model.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import type { Check } from '../registry/claim.js';
import { readRobustness } from '../registry/claimed.js';
import { vetted } from '../registry/policies.js';
import { type ClaimPoint, type PolicyPoint, statementAt } from './claim-point.js';

// What each kind of bound states at one point. `verify` settles these, and an export checks saved evidence against them.

export async function upperStatement(
  point: PolicyPoint,
  { bound, additive }: Pick<Check<'upper'>, 'bound' | 'additive'>,
): Promise<Statement<Subject>> {
  const versus = point.rival && (await vetted(point.rival));
  return { ...statementAt(point, point.subject, { bound, additive }), versus };
}

export function tightStatement(point: PolicyPoint, { bound, additive }: Check<'tight'>): Statement<Subject> {
  return { ...statementAt(point, point.subject, { atLeast: bound, additive }), strict: additive !== undefined };
}

export function lowerStatement(point: ClaimPoint, check: Check<'lower'>): Statement<BestOfAll> {
  const { problem, model, params } = point;
  const { bound, additive, randomized } = check;
  const claimed = statementAt(point, { problem, model, params, randomized }, { atLeast: bound, additive });
  const strict = additive !== undefined;
  return { ...claimed, strict, robust: readRobustness(check.robust, claimed.subject, strict) };
}

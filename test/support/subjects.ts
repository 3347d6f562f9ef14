import { ResourceBudget } from '../../src/common/resource-budget.js';
import { type Params, type Policy, requireOnline } from '../../src/kernel/model.js';
import { loadedPolicy } from '../../src/registry/loaded-policy.js';
import { findPolicy } from '../../src/registry/policies.js';

export const unlimited = new ResourceBudget();

/** Ends as an interrupt would, after so many looks. */
export function interruptedAfter(checks: number) {
  let left = checks;
  return new ResourceBudget({ interrupted: () => left-- <= 0 });
}

export async function subjectOf(policy: string | Policy, params: Params) {
  const contestant = await (typeof policy === 'string' ? findPolicy(policy) : loadedPolicy(policy));
  return requireOnline(contestant.subject(params), 'be tested here');
}

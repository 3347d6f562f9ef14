import { Budget } from '../../src/core/budget.js';
import type { Params } from '../../src/core/params.js';
import type { Policy } from '../../src/core/policy.js';
import { requireOnline } from '../../src/core/subject.js';
import { contestantOf } from '../../src/registry/contestant.js';
import { findPolicy } from '../../src/registry/policies.js';

export const unlimited = new Budget();

export async function subjectOf(policy: string | Policy, params: Params) {
  const contestant = await (typeof policy === 'string' ? findPolicy(policy) : contestantOf(policy));
  return requireOnline(contestant.subject(params), 'be tested here');
}

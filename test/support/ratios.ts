import type { Budget } from '../../src/core/budget.js';
import type { Params } from '../../src/core/params.js';
import type { Policy } from '../../src/core/policy.js';
import { formatRatio } from '../../src/core/ratio.js';
import { rivalParams } from '../../src/simulate/rivals.js';
import { type ClaimedText, readClaimed } from '../../src/verify/claimed.js';
import { judgeRatio } from '../../src/verify/judge-ratio.js';
import { subjectOf, unlimited } from './subjects.js';

/** `judgeRatio` with a checked certificate, and its numbers as text. */
export async function judged(
  policy: string | Policy,
  params: Params,
  asked: ClaimedText & { versus?: string; budget?: Budget; patience?: number } = {},
) {
  const subject = await subjectOf(policy, params);
  const versus = asked.versus ? await subjectOf(asked.versus, rivalParams(subject, params)) : undefined;
  const question = { ...readClaimed(asked, subject.params), versus, certify: true, patience: asked.patience };
  const result = judgeRatio(subject, question, asked.budget ?? unlimited, () => undefined);
  const [lower, upper, additive, leastAdditive] = [
    result.lower,
    result.upper,
    result.additive,
    result.leastAdditive,
  ].map((ratio) => ratio && formatRatio(ratio));
  return { ...result, lower, upper, additive, leastAdditive, subject, versus };
}

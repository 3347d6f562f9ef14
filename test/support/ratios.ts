import type { Budget } from '../../src/kernel/budget.js';
import type { Params } from '../../src/kernel/params.js';
import type { Policy } from '../../src/kernel/policy.js';
import { formatRatio } from '../../src/kernel/ratio.js';
import { rivalParams } from '../../src/kernel/rivals.js';
import { type ClaimedText, readClaimed } from '../../src/settle/claimed.js';
import { judgeRatio } from '../../src/settle/judge-ratio.js';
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

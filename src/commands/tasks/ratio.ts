import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { compareRatios, formatRatio } from '../../kernel/ratio.js';
import { type OnlineSubject, requireOnline, type SubjectSpec, subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';
import { claimedTextSchema, readClaimed } from '../../settle/claimed.js';
import { allowingForCap } from '../../settle/judge-witness.js';
import { potentialRows } from '../ratio/potential-rows.js';
import type { RatioLine } from '../ratio/ratio-line.js';

export default defineTask({
  name: 'ratio',
  input: z.object({
    spec: subjectSpecSchema,
    versus: subjectSpecSchema.optional(),
    claimed: claimedTextSchema,
    potential: z.boolean(),
    save: z.boolean(),
  }),
  async run(input, { budget, report }): Promise<{ line: RatioLine; entry?: Entry }> {
    const { judgeRatio } = await import('../../settle/judge-ratio.js');
    const subject = await loadOnline(input.spec);
    const versus = input.versus && (await loadOnline(input.versus));
    const question = { ...readClaimed(input.claimed, subject.params), versus, certify: input.potential || input.save };
    const judged = judgeRatio(subject, question, budget, report);
    const { lower, upper, additive, leastAdditive, checked } = judged;
    const line: RatioLine = {
      policy: subject.name,
      versus: versus?.name,
      params: { ...versus?.params, ...subject.params },
      lower: formatRatio(lower),
      upper: upper ? formatRatio(upper) : null,
      ratio: upper && compareRatios(lower, upper) === 0 ? formatRatio(lower) : null,
      additive: additive ? formatRatio(additive) : null,
      leastAdditive: leastAdditive && formatRatio(leastAdditive),
      checked: additive && checked !== undefined,
      states: judged.states,
      bytesPerState: judged.bytesPerState,
      witness: judged.witness ?? null,
      names: subject.model.requestNames,
      adaptive: judged.adaptive || undefined,
      normalised: judged.normalised || undefined,
      verdict: allowingForCap(judged, question, subject.params, judged.witness?.cycle.length === 0),
      potential: input.potential && checked ? potentialRows(checked) : undefined,
      stopped: judged.stopped,
    };
    return { line, entry: input.save ? judged.entry : undefined };
  },
});

async function loadOnline(spec: SubjectSpec): Promise<OnlineSubject> {
  return requireOnline(await loadSubject(spec), 'have its ratio solved');
}

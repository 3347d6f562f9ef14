import { z } from 'zod';
import { aimSchema, findsSchema, leaderOf } from '../../engines/hunt/aim.js';
import type { Trophy } from '../../engines/hunt/conclude.js';
import { subjectSpecSchema } from '../../kernel/subject.js';
import { findPolicy } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

/** Shrinks and replays the best find. */
export default defineTask({
  name: 'hunt-conclude',
  input: z.object({ spec: subjectSpecSchema, aim: aimSchema, finds: findsSchema }),
  async run({ spec, aim, finds }, { budget, report }): Promise<Trophy | null> {
    const { conclude } = await import('../../engines/hunt/conclude.js');
    const { ratio: lower, witness } = leaderOf(finds) ?? {};
    report({ stage: 'shrinking', lower, witness });
    return conclude((await findPolicy(spec.policy)).subject, aim, finds, budget) ?? null;
  },
});

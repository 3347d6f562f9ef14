import { z } from 'zod';
import { subjectSpecSchema } from '../../core/subject.js';
import { findPolicy } from '../../registry/policies.js';
import { aimSchema, findsSchema, leaderOf } from '../../search/aim.js';
import type { Trophy } from '../../search/conclude.js';
import { defineTask } from '../task.js';

/** Shrinks and replays the best find. */
export default defineTask({
  name: 'hunt-conclude',
  input: z.object({ spec: subjectSpecSchema, aim: aimSchema, finds: findsSchema }),
  async run({ spec, aim, finds }, { budget, report }): Promise<Trophy | null> {
    const { conclude } = await import('../../search/conclude.js');
    const { ratio: lower, witness } = leaderOf(finds) ?? {};
    report({ stage: 'shrinking', lower, witness });
    return conclude((await findPolicy(spec.policy)).subject, aim, finds, budget) ?? null;
  },
});

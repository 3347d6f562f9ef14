import { z } from 'zod';
import type { Lasso } from '../../kernel/lasso.js';
import { paramsSchema } from '../../kernel/params.js';
import { subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

/** An attack that never repeats is cut to a length that can still be mutated. */
const LONGEST_ATTACK = 2000;

/** The attack of the adversary that a hunt starts from. */
export default defineTask({
  name: 'hunt-start',
  input: z.object({ spec: subjectSpecSchema, adversary: z.string(), extra: paramsSchema, seed: z.int() }),
  async run({ spec, adversary, extra, seed }, { budget }): Promise<Lasso[]> {
    const { findAdversary } = await import('../../registry/adversaries.js');
    const { attackOf } = await import('../../engines/adversary/attack.js');
    const [subject, attacker] = [await loadSubject(spec), await findAdversary(adversary)];
    return [attackOf(subject, attacker, extra, budget, { seed, length: LONGEST_ATTACK })];
  },
});

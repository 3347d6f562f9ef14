import { z } from 'zod';
import type { Comparison } from '../../engines/hunt/same-as/compare.js';
import { subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

export default defineTask({
  name: 'hunt-same-as',
  input: z.object({
    specs: z.array(subjectSpecSchema).length(2),
    seed: z.int(),
    evals: z.int().optional(),
    length: z.int().optional(),
  }),
  async run({ specs, ...settings }, { budget, report }): Promise<Comparison> {
    const { compare } = await import('../../engines/hunt/same-as/compare.js');
    return compare([await loadSubject(specs[0]), await loadSubject(specs[1])], settings, budget, report);
  },
});

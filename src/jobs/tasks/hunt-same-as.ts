import { z } from 'zod';
import { subjectSpecSchema } from '../../core/subject.js';
import { loadSubject } from '../../registry/policies.js';
import type { Comparison } from '../../search/same-as/compare.js';
import { defineTask } from '../task.js';

export default defineTask({
  name: 'hunt-same-as',
  input: z.object({
    specs: z.array(subjectSpecSchema).length(2),
    seed: z.int(),
    evals: z.int().optional(),
    length: z.int().optional(),
  }),
  async run({ specs, ...settings }, { budget, report }): Promise<Comparison> {
    const { compare } = await import('../../search/same-as/compare.js');
    return compare([await loadSubject(specs[0]), await loadSubject(specs[1])], settings, budget, report);
  },
});

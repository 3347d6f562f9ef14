import { subjectSpecSchema } from '../../kernel/subject.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

/** Warns if a black box does not hold as many keys as it is said to. */
export default defineTask({
  name: 'capacity',
  input: subjectSpecSchema,
  async run(spec, { budget }): Promise<string | null> {
    const { capacityWarning } = await import('../../engines/run/capacity-warning.js');
    return capacityWarning(await loadSubject(spec), budget) ?? null;
  },
});

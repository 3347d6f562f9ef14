import { z } from 'zod';
import { type ShardResult, shardSchema } from '../../engines/hunt/shard.js';
import { findPolicy, loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/task.js';

export default defineTask({
  name: 'hunt-shard',
  input: z.object({ policy: z.string(), shard: shardSchema }),
  async run({ policy, shard }, { budget, report }): Promise<ShardResult> {
    const { runShard } = await import('../../engines/hunt/run-shard.js');
    const { subject } = await findPolicy(policy);
    // Vets a user's policy, once for each worker.
    await loadSubject({ policy, params: shard.params });
    return runShard(subject, shard, budget, report);
  },
});

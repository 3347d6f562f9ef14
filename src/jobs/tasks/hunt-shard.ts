import { z } from 'zod';
import { findPolicy, vetted } from '../../registry/policies.js';
import { type ShardResult, shardSchema } from '../../search/shard.js';
import { defineTask } from '../task.js';

export default defineTask({
  name: 'hunt-shard',
  input: z.object({ policy: z.string(), shard: shardSchema }),
  async run({ policy, shard }, { budget, report }): Promise<ShardResult> {
    const { runShard } = await import('../../search/run-shard.js');
    const { subject } = await findPolicy(policy);
    await vetted(subject(shard.params));
    return runShard(subject, shard, budget, report);
  },
});

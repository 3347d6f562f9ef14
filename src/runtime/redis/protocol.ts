// Each run has a BullMQ queue of its own, and a record in Redis that announces it. Workers that can serve it join.
import { z } from 'zod';
import { failureSchema } from '../pool/failure.js';
import { finishedSchema, taskCallSchema } from '../runner.js';

/** What a run needs of a worker. It names each plug-in by its path on the run's machine, and gives its digest. */
const needsSchema = z.object({ version: z.string(), plugins: z.record(z.string(), z.string()) });

export const runRecordSchema = needsSchema.extend({
  /** The jobs that should return their best so far, and those that are no longer wanted. */
  interrupted: z.array(z.string()),
  stopped: z.array(z.string()),
});

export const workerRecordSchema = z.object({
  version: z.string(),
  digests: z.array(z.string()),
  slots: z.int().min(1).max(1024),
});

export const jobSchema = needsSchema.extend({ call: taskCallSchema });

export const replySchema = z.union([z.object({ failure: failureSchema }), z.object({ finished: finishedSchema })]);

export type WorkerNeeds = z.infer<typeof needsSchema>;
export type RunRecord = z.infer<typeof runRecordSchema>;
export type WorkerRecord = z.infer<typeof workerRecordSchema>;
export type JobReply = z.infer<typeof replySchema>;

/** Why a worker must not serve a run, if there is a reason. */
export function mismatch(needs: WorkerNeeds, worker: Omit<WorkerRecord, 'slots'>): string | undefined {
  if (needs.version !== worker.version) {
    return `the run has version ${needs.version} and the worker has version ${worker.version}`;
  }
  const missing = Object.keys(needs.plugins).find((path) => !worker.digests.includes(needs.plugins[path]));
  return missing && `the worker was not started with an identical copy of ${missing}`;
}

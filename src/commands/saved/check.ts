import { z } from 'zod';
import { defineJob, inOrder } from '../../runtime/job.js';
import { commonOptions, policyOption } from '../../runtime/options.js';
import checkTask, { type CheckLine } from '../tasks/check.js';

export type { CheckLine } from '../tasks/check.js';

const path = z.string().min(1);

const options = commonOptions.extend({
  /** Files saved with `out`. */
  files: z.union([path.transform((file) => [file]), z.array(path).min(1)], 'expected one file or a list of files'),
  /** A user's policy that the files are about. A file never makes code run by naming it. */
  policy: policyOption.optional(),
  /** Likewise for the second policy of a ratio. */
  versus: policyOption.optional(),
  /** Likewise for a user's problem. */
  problem: z.string().min(1).optional(),
});

export type CheckOptions = z.input<typeof options>;

export const checkJob = defineJob({
  options,
  run: ({ files, policy, versus, problem }, session): AsyncGenerator<CheckLine> =>
    inOrder(files, (file) => session.run(checkTask, { file, policy, versus, problem }, { label: file })),
});

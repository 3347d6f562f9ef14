import { z } from 'zod';
import { parseFormat } from '../../io/traces/formats.js';
import { traceFile } from '../../io/traces/spool.js';
import { InputError } from '../../kernel/errors.js';
import { defineJob, type Session } from '../../runtime/job.js';
import { splitNames } from '../../runtime/named-files.js';
import { boundOption, commonOptions, paramsOption, policyOption, wholeNumber } from '../../runtime/options.js';
import { readClaimed } from '../../settle/claimed.js';
import { type Point, sweepPoints } from '../sweep-points.js';
import capacityTask from '../tasks/capacity.js';
import runTraceTask from '../tasks/run-trace.js';
import type { TraceLine } from './trace-line.js';
import { keysOf } from './trace-workload.js';

export type { TraceLine } from './trace-line.js';

const column = z.union([z.string().trim().min(1), z.int().transform(String)]);

const options = commonOptions.extend({
  /** One policy, or several parted by commas. */
  policy: policyOption,
  params: paramsOption,
  /** A path, or `-` for standard input. */
  trace: z.string().min(1),
  format: z.string().optional(),
  /** A name or a number from 1. Several columns form one key. */
  key: z.union([column, z.array(column).min(1).transform(String)]).optional(),
  size: column.optional(),
  header: z.boolean().optional(),
  bound: boundOption,
  atLeast: boundOption,
  /** Makes `bound` strict, with this additive constant. */
  additive: boundOption,
  /** For a randomized policy's samples, and for `worstCase`. */
  seed: wholeNumber(0, 2 ** 31 - 1).default(1),
  /** Also hunt briefly for each policy's worst case at a small size. */
  worstCase: z.boolean().default(false),
});

export type RunTraceOptions = z.input<typeof options>;
type Checked = z.output<typeof options>;

export const runTraceJob = defineJob({
  options: options.refine(({ redis }) => redis === undefined, {
    path: ['redis'],
    error: 'a trace is read on this machine, so it cannot go to other workers',
  }),
  async *run(given, session): AsyncGenerator<TraceLine> {
    const points = await sweepPoints(splitNames(given.policy), given.params);
    checkOptions(given, points, session);
    const lines = await measure(given, points, session);
    if (!given.worstCase) return yield* lines;

    const findWorstCase = (await import('./trace-worst-case.js')).worstCaseFinder(given.seed, session);
    for (const [index, line] of lines.entries()) {
      yield line.stopped === undefined ? { ...line, worstCase: await findWorstCase(points[index]) } : line;
    }
  },
});

function checkOptions(given: Checked, points: readonly Point[], session: Session): void {
  if (given.format !== undefined) parseFormat(given.format);
  if (given.additive !== undefined && given.bound === undefined) throw new InputError('--additive needs --bound');
  for (const { subject } of points) readClaimed(given, subject.params);
  if (given.size !== undefined && points.every(({ subject }) => keysOf(subject) !== 'sized')) {
    session.warn('--size is not used: only a generalized policy, such as generalized/lru, takes sizes from a trace');
  }
}

/** One task serves every point, so that the trace is in memory once. */
async function measure(given: Checked, points: readonly Point[], session: Session): Promise<TraceLine[]> {
  const { format, key, size, header, bound, atLeast, additive, seed, time } = given;
  const { path, name, release } = await traceFile(given.trace, session.signal);
  try {
    for (const { spec, subject, label } of points) {
      if (subject.referee !== undefined || subject.offline) continue;
      const warning = await session.run(capacityTask, spec, { label, seconds: Infinity });
      if (warning !== null) session.warn(warning);
    }
    const input = {
      file: { path, name },
      columns: { format, key, size, header },
      specs: points.map(({ spec }) => spec),
      claimed: { bound, atLeast, additive },
      seed,
      secondsEach: time,
    };
    return await session.run(runTraceTask, input, { label: name, seconds: Infinity });
  } finally {
    release();
  }
}

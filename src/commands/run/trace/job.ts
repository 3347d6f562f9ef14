import type { z } from 'zod';
import { parseFormat } from '../../../io/traces/formats.js';
import { traceFile } from '../../../io/traces/spool.js';
import { defineJob, type Session } from '../../../runtime/job.js';
import { requireBoundForAdditive } from '../../options.js';
import { warnOfPolicy } from '../../policy-warning.js';
import { type Point, policyPoints } from '../../sweep.js';
import { runTraceOptions } from '../options.js';
import type { ShownTraceLine } from './line.js';
import { measureTrace } from './measure.js';
import { keysOf } from './workload.js';

type Options = z.output<typeof runTraceOptions>;

export const runTraceJob = defineJob({
  options: runTraceOptions.refine(({ redis }) => redis === undefined, {
    path: ['redis'],
    error: 'a trace is read on this machine, so it cannot go to other workers',
  }),
  async *run(options, session): AsyncGenerator<ShownTraceLine> {
    const points = await policyPoints(options);
    if (options.format !== undefined) parseFormat(options.format);
    requireBoundForAdditive(options);
    if (options.size !== undefined && points.every(({ statement }) => keysOf(statement.subject) !== 'sized')) {
      session.warn('--size is not used: only a generalized policy, such as generalized/lru, takes sizes from a trace');
    }
    const lines = await measure(options, points, session);
    if (!options.worstCase) return yield* lines;
    const findWorstCase = (await import('./worst-case.js')).worstCaseFinder(options.seed, session);
    for (const [index, line] of lines.entries()) {
      yield line.stopped === undefined ? { ...line, worstCase: await findWorstCase(points[index]) } : line;
    }
  },
});

/** One task serves every point, so that the trace is in memory once. */
async function measure(options: Options, points: readonly Point[], session: Session): Promise<ShownTraceLine[]> {
  const { format, key, size, header, seed, time } = options;
  const { path, name, release } = await traceFile(options.trace, session.signal);
  try {
    for (const point of points) await warnOfPolicy(point, session, Infinity);
    const specs = points.map(({ spec }) => spec);
    const input = { file: { path, name }, columns: { format, key, size, header }, specs, seed, secondsEach: time };
    return await session.run(measureTrace, input, { label: name, seconds: Infinity });
  } finally {
    release();
  }
}

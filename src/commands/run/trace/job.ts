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
    checkColumnsFit(options, points, session);
    const lines = await measure(options, points, session);
    for (const warning of lines[0].trace.warnings) session.warn(`${lines[0].trace.file}: ${warning}`);
    if (!options.worstCase) return yield* lines;
    const findWorstCase = (await import('./worst-case.js')).worstCaseFinder(options.seed, session);
    for (const [index, line] of lines.entries()) {
      yield line.stopped === undefined ? { ...line, worstCase: await findWorstCase(points[index]) } : line;
    }
  },
});

/** Before the reading, which can take minutes. */
function checkColumnsFit(
  { key = '', size, cost, blockSize }: Options,
  points: readonly Point[],
  session: Session,
): void {
  const sized = points.map(({ statement }) => statement.subject).filter((subject) => keysOf(subject) === 'sized');
  const unused = (what: string): void =>
    session.warn(
      `--${what} is not used: only a generalized policy, such as generalized/lru, takes ${what}s from a trace`,
    );
  if (sized.length === 0 && size !== undefined && blockSize === undefined) unused('size');
  if (sized.length === 0 && cost !== undefined) unused('cost');
  if (blockSize !== undefined && /(lbn|lba|sector|block)$/i.test(key)) {
    session.warn(`--block-size takes the key for an offset in bytes, but ${key} seems to count sectors or blocks`);
  }
  // A model refuses costs that its parameters already set.
  if (cost !== undefined) for (const { model } of sized) model.trace.withSizes?.([], { values: [], scale: 1 });
}

/** One task serves every point, so that the trace is in memory once. */
async function measure(options: Options, points: readonly Point[], session: Session): Promise<ShownTraceLine[]> {
  const { format, key, size, cost, count, where, blockSize, header, seed, time } = options;
  const columns = { format, key, size, cost, count, where, blockSize, header };
  const { path, name, release } = await traceFile(options.trace, session.signal);
  try {
    for (const point of points) await warnOfPolicy(point, session, Infinity);
    const specs = points.map(({ spec }) => spec);
    const input = { file: { path, name }, columns, specs, seed, secondsEach: time };
    return await session.run(measureTrace, input, { label: name, seconds: Infinity });
  } finally {
    release();
  }
}

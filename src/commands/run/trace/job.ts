import type { z } from 'zod';
import { isSameFile } from '../../../io/same-file.js';
import { parseFormat } from '../../../io/traces/formats.js';
import { traceFile } from '../../../io/traces/spool.js';
import { InputError } from '../../../kernel/errors.js';
import { defineJob, type Session } from '../../../runtime/job.js';
import { requireBoundForAdditive } from '../../options.js';
import { warnOfPolicy } from '../../policy-warning.js';
import { type Point, policyPoints, saving } from '../../sweep.js';
import { runTraceOptions } from '../options.js';
import { capacitiesOn, hasUnits } from './capacities.js';
import type { ShownTraceLine } from './line.js';
import { measureTrace, type TraceResult } from './measure.js';
import { keysOf } from './workload.js';

type Options = z.output<typeof runTraceOptions>;

export const runTraceJob = defineJob({
  options: runTraceOptions.refine(({ redis }) => redis === undefined, {
    path: ['redis'],
    error: 'a trace is read on this machine, so it cannot go to other workers',
  }),
  run: (options, session): AsyncGenerator<ShownTraceLine> =>
    saving(resultsOf(options, session), options.out, session, 'no policy finished the trace'),
});

async function* resultsOf(options: Options, session: Session): AsyncGenerator<TraceResult> {
  if (options.format !== undefined) parseFormat(options.format);
  requireBoundForAdditive(options);
  if (options.out !== undefined && (await isSameFile(options.trace, options.out))) {
    throw new InputError(`--out would overwrite the trace ${options.trace}`);
  }
  const { points, results } = await measure(options, session);
  const { file, warnings } = results[0].line.trace;
  for (const warning of warnings) session.warn(`${file}: ${warning}`);
  if (!options.worstCase) return yield* results;
  const findWorstCase = (await import('./worst-case.js')).worstCaseFinder(options.seed, session);
  for (const [index, { line, entry }] of results.entries()) {
    yield {
      line: line.stopped === undefined ? { ...line, worstCase: await findWorstCase(points[index]) } : line,
      entry,
    };
  }
}

/** One task serves every point, so that the trace is in memory once. */
async function measure(options: Options, session: Session): Promise<{ points: Point[]; results: TraceResult[] }> {
  const { format, key, size, cost, count, where, blockSize, header, seed, time } = options;
  const columns = { format, key, size, cost, count, where, blockSize, header };
  // Bad input is refused before a pipe is copied, unless the sizes depend on what comes through it.
  const known = hasUnits(options.params) ? undefined : await policyPoints(options);
  const { path, name, release } = await traceFile(options.trace, session.signal);
  try {
    const source = { file: { path, name }, columns };
    const points = known ?? (await policyPoints(options, undefined, await capacitiesOn(source, options, session)));
    checkColumnsFit(options, points, session);
    for (const point of points) await warnOfPolicy(point, session, Infinity);
    const input = { ...source, specs: points.map(({ spec }) => spec), seed, secondsEach: time };
    const request = { label: name, seconds: Infinity, threads: session.workers };
    return { points, results: await session.run(measureTrace, input, request) };
  } finally {
    release();
  }
}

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
    session.warn(`--block-size reads the key as an offset in bytes, but ${key} seems to count sectors or blocks`);
  }
  // A model refuses costs that its parameters already set.
  if (cost !== undefined) for (const { model } of sized) model.trace.withSizes?.([], { values: [], scale: 1 });
}

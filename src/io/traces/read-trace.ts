import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { ResourceBudget } from '../../common/resource-budget.js';
import type { Budget } from '../../kernel/budget.js';
import { fileError } from '../file-error.js';
import { looksLikeOracleGeneral, readBinaryTrace } from './binary-trace.js';
import { type Chunks, peek } from './chunks.js';
import { decompress } from './decompress.js';
import { formatOfName, isBinary, parseFormat } from './formats.js';
import { Malformed, TRACE_LIMITS, type TraceLimits } from './limits.js';
import { encodingOf } from './text-lines.js';
import { readTextTrace } from './text-trace.js';
import { type Trace, TraceBuilder, type TraceOptions } from './trace.js';

const NOT_TEXT = 'this is not text. If it is a binary trace, give --format u64le, u64be or oracleGeneral';

/** `name` is what errors call the file. `onProgress` is told the part that has been read, from 0 to 1. */
type ReadControls = Partial<{ budget: Budget; name: string; onProgress(done: number): void }>;

/** Streams a trace file in any format, plain or compressed. */
export async function readTrace(path: string, options: TraceOptions = {}, controls: ReadControls = {}): Promise<Trace> {
  const { budget = new ResourceBudget(), name = path, onProgress } = controls;
  async function* chunks(): AsyncGenerator<Buffer> {
    const { size } = await stat(path);
    const file = createReadStream(path);
    for await (const chunk of file) {
      if (size > 0) onProgress?.(Math.min(1, file.bytesRead / size));
      yield chunk;
    }
  }
  const source = chunks();
  try {
    return await parseTrace(source, name, options, budget);
  } catch (thrown) {
    throw (thrown as NodeJS.ErrnoException).syscall === undefined ? thrown : fileError('read', name, thrown);
  } finally {
    await source.return(undefined);
  }
}

/**
 * Reads a trace from its bytes. `name` suggests the format, and starts every error.
 *
 * The format is the one in the options, or else the one that the name suggests, or else it is found from the content.
 * Of the binary formats only oracleGeneral is recognised, since any bytes could be bare 64-bit keys.
 */
export async function parseTrace(
  source: Chunks,
  name: string,
  options: TraceOptions,
  budget: Budget,
  limits: TraceLimits = TRACE_LIMITS,
): Promise<Trace> {
  let format = options.format === undefined ? formatOfName(name) : parseFormat(options.format);
  const builder = new TraceBuilder(options, limits, budget);
  try {
    const { head, chunks } = await peek(decompress(source, limits, budget));
    if (format === undefined && encodingOf(head) === undefined) {
      if (!looksLikeOracleGeneral(head)) throw new Malformed(NOT_TEXT);
      format = 'oracleGeneral';
    }
    if (isBinary(format)) return builder.finish(await readBinaryTrace(chunks, builder, format));
    return builder.finish(await readTextTrace(chunks, builder, format));
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    throw thrown.inFile(name, builder.place, isBinary(format) ? 'record' : 'line');
  }
}

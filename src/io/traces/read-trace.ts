import { createReadStream, type ReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { ResourceBudget } from '../../common/resource-budget.js';
import type { Budget } from '../../kernel/budget.js';
import { fileError } from '../file-error.js';
import { type Chunks, peek } from './chunks.js';
import { decompress } from './decompress.js';
import { type Format, formatOfName, parseFormat } from './formats.js';
import { Malformed, TRACE_LIMITS, type TraceLimits } from './limits.js';
import { looksLikeOracleGeneral, readOracleGeneral } from './oracle-general.js';
import { encodingOf } from './text-lines.js';
import { readTextTrace } from './text-trace.js';
import { type Trace, TraceBuilder, type TraceOptions } from './trace.js';

const SNIFFED_BYTES = 4096;

interface ReadControls {
  readonly budget?: Budget;
  /** What errors call the file, if not by its path. */
  readonly name?: string;
  /** Is told the part of the file that has been read, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** Streams a trace file in any format, plain or compressed. */
export async function readTrace(path: string, options: TraceOptions = {}, controls: ReadControls = {}): Promise<Trace> {
  const { budget = new ResourceBudget(), name = path, onProgress } = controls;
  const file: ReadStream = createReadStream(path);
  // The error is thrown to whoever reads the stream.
  file.on('error', () => undefined);
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      const { size } = await stat(path);
      for await (const chunk of file) {
        if (size > 0) onProgress?.(Math.min(1, file.bytesRead / size));
        yield chunk;
      }
    } catch (error) {
      throw fileError('read', name, error);
    }
  }
  try {
    return await parseTrace(chunks(), name, options, budget);
  } finally {
    file.destroy();
  }
}

/** Reads a trace from its bytes. `name` suggests the format, and starts every error. */
export async function parseTrace(
  source: Chunks,
  name: string,
  options: TraceOptions,
  budget: Budget,
  limits: TraceLimits = TRACE_LIMITS,
): Promise<Trace> {
  const given = options.format === undefined ? undefined : parseFormat(options.format);
  const builder = new TraceBuilder(options.sized ?? false, limits, budget);
  try {
    const { head, chunks } = await peek(checking(budget, decompress(source, limits)), SNIFFED_BYTES);
    const format = given ?? formatOfName(name) ?? binaryFormat(head);
    refuseColumns(format, options);
    const read = format === 'oracleGeneral' ? readOracleGeneral : readTextTrace;
    const reading = await read(chunks, builder, options, format);
    builder.place = undefined;
    if (builder.requests === 0) throw new Malformed('there are no requests in it');
    return builder.finish(reading);
  } catch (thrown) {
    throw thrown instanceof Malformed ? thrown.inFile(name, builder.place?.()) : thrown;
  }
}

/** Undefined for text. */
function binaryFormat(head: Buffer): Format | undefined {
  if (encodingOf(head) !== undefined) return undefined;
  if (looksLikeOracleGeneral(head)) return 'oracleGeneral';
  throw new Malformed(
    'this is neither text nor a known binary trace. If it is oracleGeneral, give --format oracleGeneral',
  );
}

function refuseColumns(format: Format | undefined, { key, size }: TraceOptions): void {
  if ((format === 'lis' || format === 'oracleGeneral') && (key ?? size) !== undefined) {
    throw new Malformed(`the ${format} format has fixed fields, so --key and --size do not apply`);
  }
}

/** A file of nothing but blank lines must be interruptible too. */
async function* checking(budget: Budget, chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    budget.check();
    yield chunk;
  }
}

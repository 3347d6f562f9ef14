import type { Budget } from '../../kernel/budget.js';
import { type Chunks, peek } from './chunks.js';
import { decompress } from './decompress.js';
import { type Format, formatOfName, parseFormat } from './formats.js';
import { Malformed, TRACE_LIMITS, type TraceLimits } from './limits.js';
import { looksLikeOracleGeneral, OracleGeneralReader } from './oracle-general.js';
import { encodingOf } from './text-lines.js';
import { TextTraceReader } from './text-trace.js';
import type { Trace, TraceOptions } from './trace.js';
import { TraceBuilder } from './trace-builder.js';

const SNIFFED_BYTES = 4096;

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
  let reader: OracleGeneralReader | TextTraceReader | undefined;
  try {
    const { head, chunks } = await peek(checking(budget, decompress(source, limits)), SNIFFED_BYTES);
    const format = given ?? formatOfName(name) ?? binaryFormat(head);
    refuseColumns(format, options);
    const isBinary = format === 'oracleGeneral';
    reader = isBinary ? new OracleGeneralReader(builder, options) : new TextTraceReader(builder, options, format);
    const reading = await reader.read(chunks);
    reader = undefined;
    if (builder.requests === 0) throw new Malformed('there are no requests in it');
    return builder.finish(reading);
  } catch (thrown) {
    throw thrown instanceof Malformed ? thrown.inFile(name, reader?.place) : thrown;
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

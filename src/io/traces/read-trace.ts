import { createReadStream, type ReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Budget } from '../../kernel/budget.js';
import { fileError } from '../file-error.js';
import { parseTrace } from './parse-trace.js';
import type { Trace, TraceOptions } from './trace.js';

export interface ReadControls {
  readonly budget?: Budget;
  /** What errors call the file, if not by its path. */
  readonly name?: string;
  /** Is told the part of the file that has been read, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** Streams a trace file in any format, plain or compressed. */
export async function readTrace(path: string, options: TraceOptions = {}, controls: ReadControls = {}): Promise<Trace> {
  const { budget = new Budget(), name = path, onProgress } = controls;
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

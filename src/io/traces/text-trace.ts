import { isBlank, isComment } from './cells.js';
import type { Chunks } from './chunks.js';
import type { Format } from './formats.js';
import { findLayout } from './layout.js';
import { RowReader } from './row-reader.js';
import { textLines } from './text-lines.js';
import type { Reading, TraceOptions } from './trace.js';
import type { TraceBuilder } from './trace-builder.js';

const SAMPLE_ROWS = 1000;
const MOST_SAMPLE_LINES = 1_000_000;
const MOST_SAMPLE_CHARACTERS = 20_000_000;

/** Reads every format but the binary one. The first rows decide the layout, and all others must fit it. */
export async function readTextTrace(
  chunks: Chunks,
  builder: TraceBuilder,
  options: TraceOptions,
  format?: Format,
): Promise<Reading> {
  const sample: string[] = [];
  const readSample = (): RowReader => {
    const reader = new RowReader(findLayout(sample, format, options, builder.limits), builder, options);
    for (const line of sample) reader.read(line);
    return reader;
  };
  let rows: RowReader | undefined;
  let sampledRows = 0;
  let characters = 0;
  for await (const lines of textLines(chunks, builder.limits)) {
    for (const line of lines) {
      if (rows !== undefined) {
        rows.read(line);
        continue;
      }
      sample.push(line);
      characters += line.length;
      if (!isBlank(line) && !isComment(line.trimStart())) sampledRows++;
      const isLarge = sample.length === MOST_SAMPLE_LINES || characters > MOST_SAMPLE_CHARACTERS;
      if (sampledRows === SAMPLE_ROWS || isLarge) rows = readSample();
    }
  }
  return (rows ?? readSample()).finish();
}

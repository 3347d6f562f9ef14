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
export class TextTraceReader {
  #rows: RowReader | undefined;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly options: TraceOptions,
    private readonly format: Format | undefined,
  ) {}

  get place(): string | undefined {
    return this.#rows && `line ${this.#rows.splitter.line}`;
  }

  async read(chunks: Chunks): Promise<Reading> {
    const sample: string[] = [];
    let sampledRows = 0;
    let characters = 0;
    for await (const lines of textLines(chunks, this.builder.limits)) {
      for (const line of lines) {
        if (this.#rows !== undefined) {
          this.#rows.read(line);
          continue;
        }
        sample.push(line);
        characters += line.length;
        if (!isBlank(line) && !isComment(line.trimStart())) sampledRows++;
        const isLarge = sample.length === MOST_SAMPLE_LINES || characters > MOST_SAMPLE_CHARACTERS;
        if (sampledRows === SAMPLE_ROWS || isLarge) this.#start(sample);
      }
    }
    return (this.#rows ?? this.#start(sample)).finish();
  }

  #start(sample: readonly string[]): RowReader {
    const layout = findLayout(sample, this.format, this.options, this.builder.limits);
    this.#rows = new RowReader(layout, this.builder, this.options);
    for (const line of sample) this.#rows.read(line);
    return this.#rows;
  }
}

import type { Budget } from '../../kernel/budget.js';
import { overLimit, type TraceLimits } from './limits.js';

export type Chunks = AsyncIterable<Buffer>;

/** So many bytes tell what a file is. */
export const HEAD_BYTES = 4096;

/** The first `HEAD_BYTES` or more, if there are as many, and the whole stream still to be read. */
export async function peek(source: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: chunks() };
}

/** The same chunks, until there are more bytes than any trace may have, or the budget ends. */
export async function* withinLimit(chunks: Chunks, limits: TraceLimits, budget?: Budget): AsyncGenerator<Buffer> {
  let total = 0;
  for await (const chunk of chunks) {
    budget?.check();
    total += chunk.length;
    if (total > limits.decompressedBytes) throw overLimit(limits, 'decompressedBytes');
    yield chunk;
  }
}

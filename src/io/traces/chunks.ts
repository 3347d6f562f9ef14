import { overLimit, type TraceLimits } from './limits.js';

export type Chunks = AsyncIterable<Buffer>;

/** The first `length` bytes or more, if there are as many, and the whole stream still to be read. */
export async function peek(source: Chunks, length: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  for (let total = 0; total < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    total += next.value.length;
  }
  const head = Buffer.concat(taken);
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

export function startsWith(bytes: Buffer, hex: string): boolean {
  return bytes.toString('hex', 0, hex.length / 2) === hex;
}

/** The same chunks, until there are more bytes than any trace may have. */
export async function* withinLimit(chunks: Chunks, limits: TraceLimits): AsyncGenerator<Buffer> {
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (total > limits.decompressedBytes) throw overLimit(limits, 'decompressedBytes');
    yield chunk;
  }
}

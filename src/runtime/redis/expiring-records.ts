import type { Redis } from 'ioredis';
import type { z } from 'zod';

/** Records in Redis that expire unless they are renewed in time, so that a process which dies leaves none behind. */
export class ExpiringRecords<Value> {
  /** `index` is the key of the set of ids, and starts the key of each record. */
  constructor(
    private readonly redis: Redis,
    private readonly index: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  /** Writes the record, and returns whether it still existed. */
  async renew(id: string, record: Value, seconds: number): Promise<boolean> {
    const [existed] = await Promise.all([
      this.redis.exists(this.#keyOf(id)),
      this.redis.set(this.#keyOf(id), JSON.stringify(record), 'EX', seconds),
      this.redis.sadd(this.index, id),
    ]);
    return existed === 1;
  }

  /** `expired` holds the ids whose owners are gone. A record that cannot be parsed is in neither. */
  async read(): Promise<{ records: Map<string, Value>; expired: string[] }> {
    const ids = await this.redis.smembers(this.index);
    const texts = ids.length === 0 ? [] : await this.redis.mget(ids.map((id) => this.#keyOf(id)));
    const records = new Map<string, Value>();
    for (const [index, text] of texts.entries()) {
      const record = text === null ? undefined : this.#parse(text);
      if (record !== undefined) records.set(ids[index], record);
    }
    return { records, expired: ids.filter((_, index) => texts[index] === null) };
  }

  async remove(id: string): Promise<void> {
    await Promise.all([this.redis.del(this.#keyOf(id)), this.redis.srem(this.index, id)]);
  }

  #keyOf(id: string): string {
    return `${this.index}:${id}`;
  }

  #parse(text: string): Value | undefined {
    try {
      return this.schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }
}

import type { Redis } from 'ioredis';
import type { z } from 'zod';
import { PREFIX } from './protocol.js';

/** Notices in Redis that vanish unless they are posted again in time, so that the dead leave none behind. */
export class Board<Notice> {
  readonly #index: string;

  constructor(
    private readonly redis: Redis,
    name: 'runs' | 'workers',
    private readonly schema: z.ZodType<Notice>,
  ) {
    this.#index = `${PREFIX}:${name}`;
  }

  /** Returns whether the notice was still up. */
  async post(id: string, notice: Notice, seconds: number): Promise<boolean> {
    const [wasUp] = await Promise.all([
      this.redis.exists(this.#keyOf(id)),
      this.redis.set(this.#keyOf(id), JSON.stringify(notice), 'EX', seconds),
      this.redis.sadd(this.#index, id),
    ]);
    return wasUp === 1;
  }

  /** `lapsed` holds the notices whose owners are gone. One that cannot be understood is in neither. */
  async read(): Promise<{ notices: Map<string, Notice>; lapsed: string[] }> {
    const ids = await this.redis.smembers(this.#index);
    const texts = ids.length === 0 ? [] : await this.redis.mget(ids.map((id) => this.#keyOf(id)));
    const notices = new Map<string, Notice>();
    for (const [index, text] of texts.entries()) {
      const notice = text === null ? undefined : this.#parse(text);
      if (notice !== undefined) notices.set(ids[index], notice);
    }
    return { notices, lapsed: ids.filter((_, index) => texts[index] === null) };
  }

  async remove(id: string): Promise<void> {
    await Promise.all([this.redis.del(this.#keyOf(id)), this.redis.srem(this.#index, id)]);
  }

  #keyOf(id: string): string {
    return `${this.#index}:${id}`;
  }

  #parse(text: string): Notice | undefined {
    try {
      return this.schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }
}

import type { z } from 'zod';
import { IllegalMove, InputError, withSequence } from '../../kernel/errors.js';
import type { Replayer } from '../../kernel/model.js';
import { blackBox } from './black-box.js';

export interface CacheDefinition<Instance, Shape extends z.ZodRawShape> {
  /** The name that results show. It is `black-box` by default. */
  readonly name?: string;
  /** One line about the cache. */
  readonly summary?: string;
  /** Its own parameters, such as `{ shards: z.int().min(1) }`, which can be swept like `k`. */
  readonly params?: Shape;
  /** Returns a new, empty cache for `k` keys. It must be synchronous. */
  create(k: number, params: z.output<z.ZodObject<Shape>>): Instance;
  /**
   * Looks the key up, stores it on a miss, and returns `true` for a hit or `false` for a miss. It must be synchronous.
   * Keys are the strings `'0'`, `'1'` and so on.
   */
  access(cache: Instance, key: string): boolean;
}

/** Wraps an existing cache as a black box. Export the result as the default of a file, and pass its path to `run` or `hunt`. */
export function defineCache<Instance, Shape extends z.ZodRawShape = Record<never, never>>(
  definition: CacheDefinition<Instance, Shape>,
): Replayer {
  if (typeof definition?.create !== 'function' || typeof definition.access !== 'function') {
    throw new InputError('defineCache needs two functions: { create(k), access(cache, key) }');
  }
  const { name = 'black-box', summary, params: shape } = definition;
  return blackBox({ name, summary, params: shape }, ({ sequence, length, k, params, budget, guard }) => {
    const hits = new Uint8Array(length);
    let arrived = 0;
    try {
      const cache = guard(() => synchronous(definition.create(k, params as z.output<z.ZodObject<Shape>>), 'create'));
      const accessNext = (): number => hitOf(definition.access(cache, String(sequence[arrived++])));
      for (let time = 0; time < length; time++) {
        hits[time] = guard(accessNext);
        budget.tick();
      }
      return hits;
    } catch (thrown) {
      throw withSequence(thrown, sequence, arrived);
    }
  });
}

function hitOf(answer: unknown): number {
  if (typeof answer === 'boolean') return Number(answer);
  const given = synchronous(answer, 'access') === undefined ? 'nothing' : `a value of type ${typeof answer}`;
  throw new IllegalMove(`returned ${given} from access, which must return true for a hit and false for a miss`);
}

function synchronous<Value>(value: Value, method: string): Value {
  if (!(value instanceof Promise)) return value;
  // Nobody will wait for it, and its failure must not end the process.
  value.catch(() => undefined);
  throw new IllegalMove(
    `returned a promise from ${method}, which must be synchronous. Put an asynchronous cache behind --exec`,
  );
}

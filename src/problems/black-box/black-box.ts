import type { Budget } from '../../kernel/budget.js';
import { PolicyFault, withSequence } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Guard, Model, Named, Params, Replayer } from '../../kernel/model.js';
import { pageCount } from '../cache/next-uses.js';

/** A hunt replays thousands of times, so after the first few only some replays are repeated. */
const ALWAYS_REPEATED = 16;
const REPEAT_EVERY = 16;
const LONGEST_REPEAT = 100_000;

export interface Replay {
  readonly sequence: Sequence;
  /** How many of its requests to make. */
  readonly length: number;
  readonly k: number;
  readonly params: Params;
  readonly budget: Budget;
  readonly guard: Guard;
}

/** Makes the requests of a fresh cache. Returns 1 for each hit and 0 for each miss. */
type Driver = (replay: Replay) => Uint8Array;

/** A paging cache that is known only by its answers, which are checked as far as they can be. */
export function blackBox(named: Omit<Named, 'problem'>, drive: Driver): Replayer {
  const replays = new WeakMap<Model, number>();
  const fault = (reason: string, sequence: Sequence, time: number): unknown =>
    withSequence(new PolicyFault(`paging/${named.name}`, reason), sequence, time + 1);
  return {
    ...named,
    problem: 'paging',
    offline: false,
    replay(sequence, model, params, budget, guard) {
      const replay = { sequence, length: sequence.length, k: Number(params.k), params, budget, guard };
      const hits = drive(replay);
      const impossible = firstImpossibleHit(sequence, hits);
      if (impossible !== undefined) {
        const causes = 'Each replay must start from an empty cache, and a miss must not be reported as a hit';
        throw fault(`reported a hit on a key that was never requested before. ${causes}`, sequence, impossible);
      }

      const count = (replays.get(model) ?? 0) + 1;
      replays.set(model, count);
      if (count <= ALWAYS_REPEATED || count % REPEAT_EVERY === 0) {
        const again = drive({ ...replay, length: Math.min(sequence.length, LONGEST_REPEAT) });
        const changed = again.findIndex((hit, time) => hit !== hits[time]);
        const cure = 'Seed its randomness, turn off its timers, and share nothing between caches';
        if (changed >= 0)
          throw fault(`answered differently when the same requests were replayed. ${cure}`, sequence, changed);
      }
      return hits.reduce((misses, hit) => misses - hit, hits.length);
    },
  };
}

function firstImpossibleHit(sequence: Sequence, hits: Uint8Array): number | undefined {
  const requested = new Uint8Array(pageCount(sequence));
  for (let time = 0; time < sequence.length; time++) {
    if (hits[time] && !requested[sequence[time]]) return time;
    requested[sequence[time]] = 1;
  }
  return undefined;
}

import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { PolicyFault, withSequence } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { BlackBox, Guard, Named, Params, Replayer } from '../../kernel/model.js';
import { missesIn } from '../../kernel/replay/online-cost.js';
import { pageCount } from '../cache/next-uses.js';

/** A hunt replays thousands of times, so after the first few only some replays are repeated. */
const ALWAYS_REPEATED = 16;
const REPEAT_EVERY = 16;
const LONGEST_REPEAT = 100_000;
/** Before a verdict, a replay is repeated whole: up to this often, for as long as that takes few requests. */
const MOST_REPEATS = 32;
/** The first test for chance plays a trial twice: it fills the cache, and then makes this many requests. */
const TRIAL = { requests: 8192, newKeys: 2048, largestCache: 1_000_000 };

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

/** What has been seen of a cache at some parameters. */
interface History {
  replays: number;
  hadTrial: boolean;
  hasVaried: boolean;
}

/** A paging cache that is known only by its answers, which are checked as far as they can be. */
export function blackBox(named: Omit<Named, 'problem'>, drive: Driver): Replayer {
  const histories = new Map<string, History>();
  const open = (params: Params, guard: Guard): BlackBox => {
    const key = JSON.stringify(params);
    const history = histories.get(key) ?? { replays: 0, hadTrial: false, hasVaried: false };
    histories.set(key, history);
    return new WatchedCache(`paging/${named.name}`, drive, { k: Number(params.k), params, guard }, history);
  };
  return {
    ...named,
    problem: 'paging',
    offline: false,
    blackBox: open,
    replay: (sequence, _model, params, budget, guard) => missesIn(open(params, guard).hits(sequence, budget)),
  };
}

/** Finds chance by replaying the same requests and comparing the answers. Chance that never shows goes unnoticed. */
class WatchedCache implements BlackBox {
  constructor(
    private readonly name: string,
    private readonly drive: Driver,
    private readonly setting: Pick<Replay, 'k' | 'params' | 'guard'>,
    private readonly history: History,
  ) {}

  hits(sequence: Sequence, budget: Budget): Uint8Array {
    const hits = this.#play(sequence, sequence.length, budget);
    const count = ++this.history.replays;
    if (count <= ALWAYS_REPEATED || count % REPEAT_EVERY === 0) {
      this.#repeat(sequence, hits.subarray(0, LONGEST_REPEAT), budget);
    }
    return hits;
  }

  usesChance(budget: Budget, on?: Sequence): boolean {
    const { k } = this.setting;
    if (!this.history.hadTrial && k <= TRIAL.largestCache) {
      this.#test(trialFor(k), 1, budget);
      this.history.hadTrial = true;
    }
    if (on?.length) this.#test(on, Math.min(MOST_REPEATS, Math.ceil(LONGEST_REPEAT / on.length)), budget);
    return this.history.hasVaried;
  }

  #test(sequence: Sequence, repeats: number, budget: Budget): void {
    if (this.history.hasVaried) return;
    const hits = this.#play(sequence, sequence.length, budget);
    for (let done = 0; done < repeats; done++) this.#repeat(sequence, hits, budget);
  }

  #repeat(sequence: Sequence, hits: Uint8Array, budget: Budget): void {
    this.history.hasVaried ||= this.#play(sequence, hits.length, budget).some((hit, time) => hit !== hits[time]);
  }

  #play(sequence: Sequence, length: number, budget: Budget): Uint8Array {
    const hits = this.drive({ ...this.setting, sequence, length, budget });
    const impossible = firstImpossibleHit(sequence, hits);
    if (impossible === undefined) return hits;
    const causes = 'Each replay must start from an empty cache, and a miss must not be reported as a hit';
    const fault = new PolicyFault(this.name, `reported a hit on a key that was never requested before. ${causes}`);
    throw withSequence(fault, sequence, impossible + 1);
  }
}

/** Fills the cache, and then mixes a few evictions with requests that show which keys they took. */
function trialFor(k: number): Sequence {
  const coin = seededCoin(1);
  const mixed = (): number => (coin(4) === 0 ? k + coin(Math.min(k + 1, TRIAL.newKeys)) : coin(k));
  return new Uint32Array(k + TRIAL.requests).map((_, time) => (time < k ? time : mixed()));
}

function firstImpossibleHit(sequence: Sequence, hits: Uint8Array): number | undefined {
  const requested = new Uint8Array(pageCount(sequence));
  for (let time = 0; time < hits.length; time++) {
    if (hits[time] && !requested[sequence[time]]) return time;
    requested[sequence[time]] = 1;
  }
  return undefined;
}

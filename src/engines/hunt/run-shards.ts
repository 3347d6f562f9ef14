import type { Progress } from '../../common/progress.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Params, Subject } from '../../kernel/model.js';
import { type Aim, betterOf, type Finds, isAchieved, leaderOf } from './aim.js';
import { Archive } from './mutate/genome.js';
import { plan, type SearchHistory } from './plan.js';
import type { HuntSettings } from './settings.js';
import type { EarlyStop, Shard, ShardResult } from './shard.js';

const SHORTEST_LAG = 3;
const LONGEST_LAG = 64;

/** What the shards up to some point have come to. */
export interface HuntState extends SearchHistory, EarlyStop {
  readonly finds: Finds;
  readonly evaluated: number;
  /** Nothing with at most this many requests was left out. */
  readonly covered?: number;
  /** Whether an enumeration had to leave something out. */
  readonly gap?: boolean;
}

/** Runs shards, in this thread or on workers. */
export interface ShardRunner {
  readonly workers: number;
  run(shard: Shard): Promise<ShardResult>;
  /** Called after each merge. */
  onMerged(state: HuntState): void;
}

interface HuntSpec {
  readonly subject: Subject;
  readonly params: Params;
  readonly settings: HuntSettings;
  readonly aim: Aim;
}

/**
 * Hands out shards and merges their results in order. Each shard builds on the state a fixed number of
 * shards before it, so several run at once, yet the outcome does not depend on how many do or which ends first.
 * A hunt of n evaluations is the start of every longer one with its seed.
 */
export async function runShards({ subject, params, settings, aim }: HuntSpec, runner: ShardRunner): Promise<HuntState> {
  const { evals, vary = false } = settings;
  const plans = plan(settings, subject);
  const coin = seededCoin(settings.seed);
  const states: HuntState[] = [{ finds: {}, evaluated: 0, elites: { walked: [], blind: [] } }];
  const running: { readonly shard: Shard; readonly result: Promise<ShardResult> }[] = [];
  const left = ({ evaluated }: HuntState): number | undefined => evals && evals - evaluated;

  for (let merged = 0; ; merged++) {
    // One more than there are workers, so that none waits for the merge.
    while (running.length < runner.workers + Math.sign(runner.workers - 1)) {
      const basis = states[basisOf(merged + running.length, settings)];
      const next = basis && plans.next();
      if (next === undefined || next.done) break;
      const { work, effort } = next.value(basis);
      const shard = { params, aim, vary, work, effort, seed: coin(2 ** 31), finds: basis.finds, evals: left(basis) };
      const result = runner.run(shard);
      // A failure is thrown in its turn, or never if the hunt ends first.
      result.catch(() => undefined);
      running.push({ shard, result });
    }

    const before = states[merged];
    const first = running.shift();
    if (first === undefined) return before;
    let result = await first.result;
    if (result.evaluated > (left(before) ?? Infinity))
      result = await runner.run({ ...first.shard, evals: left(before) });
    const state = merge(before, first.shard, result);
    runner.onMerged(state);
    if (state.stopped !== undefined || left(state) === 0 || isAchieved(aim, state.finds)) return state;
    states.push(state);
    delete states[merged - LONGEST_LAG];
  }
}

export function progressOf({ finds, evaluated, covered }: HuntState, settings: HuntSettings): Omit<Progress, 'label'> {
  const { strategy = 'mutate', evals } = settings;
  const { ratio: lower, witness } = leaderOf(finds) ?? {};
  const stage = covered === undefined ? `hunting (${strategy})` : `hunting past length ${covered}`;
  return { stage, done: evals && evaluated / evals, evaluated, lower, witness };
}

/** How many shards are merged into the state that shard `index` builds on. */
function basisOf(index: number, { start = [] }: HuntSettings): number {
  const lag = Math.min(LONGEST_LAG, SHORTEST_LAG + Math.floor(index / 8));
  return Math.max(index - lag, Math.min(index, start.length, 1));
}

function merge(before: HuntState, { work }: Shard, result: ShardResult): HuntState {
  const finds = {
    exact: betterOf(before.finds.exact, result.finds.exact),
    observed: betterOf(before.finds.observed, result.finds.observed),
  };
  const elites = { ...before.elites };
  if ('elites' in work) {
    // Take only the genomes that the shard bred. Its copies of the others could displace newer ones with equal scores.
    const given = new Set(work.elites.map((elite) => JSON.stringify(elite)));
    const bred = (result.elites ?? []).filter((elite) => !given.has(JSON.stringify(elite)));
    elites[work.method] = new Archive([...elites[work.method], ...bred]).elites;
  }
  const gap = before.gap || (work.method === 'enumerate' && result.covered !== work.length);
  const endsLength = work.method === 'breadth-first' || (work.method === 'enumerate' && work.part === work.parts - 1);
  return {
    finds,
    elites,
    winner: leaderOf(finds)?.ratio === leaderOf(before.finds)?.ratio ? before.winner : work.method,
    evaluated: before.evaluated + result.evaluated,
    covered: endsLength && !gap ? result.covered : before.covered,
    gap,
    stopped: result.stopped,
    limit: result.limit,
  };
}

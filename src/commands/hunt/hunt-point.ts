import { type Aim, leaderOf } from '../../engines/hunt/aim.js';
import { type HuntState, progressOf, runShards } from '../../engines/hunt/campaign.js';
import type { Trophy } from '../../engines/hunt/conclude.js';
import { aimOf } from '../../engines/hunt/settings.js';
import type { Shard, ShardResult } from '../../engines/hunt/shard.js';
import { commandLine } from '../../io/text/command-line.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { parseRatio } from '../../kernel/ratio.js';
import type { Verdict } from '../../kernel/verdict.js';
import type { Session } from '../../runtime/job.js';
import { readClaimed } from '../../settle/claimed.js';
import { judgeLasso } from '../../settle/judge-witness.js';
import concludeTask from '../tasks/hunt-conclude.js';
import shardTask from '../tasks/hunt-shard.js';
import startTask from '../tasks/hunt-start.js';
import type { CheckedHuntOptions, HuntLine } from './hunt-options.js';
import { runCommand, type Target } from './hunt-targets.js';

const DEFAULT_SECONDS = 10;
const NOT_REPLAYED = { stopped: 'the best witness could not be replayed within the limits', limit: 'size' };
const SECONDS_TO_SHRINK = { interrupted: 1, least: 3 };

/** A hunt with an end of its own has no time limit unless it is given one. */
export function secondsFor({ time, evals }: CheckedHuntOptions, coversLength: boolean): number {
  return time ?? (evals !== undefined || coversLength ? Infinity : DEFAULT_SECONDS);
}

/** Running out of time is how a hunt usually ends, and is then not worth a mention. */
export function endingOf(
  { stopped, limit }: Pick<HuntState, 'stopped' | 'limit'>,
  coversLength: boolean,
): Pick<HuntLine, 'stopped' | 'limit'> {
  return limit === 'time' && !coversLength ? {} : { stopped, limit };
}

export async function huntPoint(target: Target, options: CheckedHuntOptions, session: Session): Promise<HuntLine> {
  const { spec, subject } = target;
  const { strategy = 'mutate', seed, length } = options;
  const aim = aimOf(options, subject);
  const coversLength = strategy === 'exhaustive' && length !== undefined;
  const seconds = secondsFor(options, coversLength);
  const standing = await search(target, options, aim, seconds, session);

  const allowed = session.signal.aborted
    ? SECONDS_TO_SHRINK.interrupted
    : Math.max(SECONDS_TO_SHRINK.least, seconds / 4);
  const names = subject.model.requestNames;
  const { finds, evaluated, covered } = standing;
  const best = await session
    .run(concludeTask, { spec, aim, finds }, { label: target.label, seconds: allowed, finishing: true })
    .catch(unlessLimit(null));
  return {
    policy: subject.name,
    params: best?.params ?? subject.params,
    strategy,
    ratio: best?.ratio ?? null,
    witness: best?.witness ?? null,
    names,
    online: best?.online,
    offline: best?.offline,
    observed: best?.observed,
    additive: aim.strict?.additive,
    adjusted: best?.adjusted,
    evaluated,
    seed,
    covered,
    verdict: verdictOn(best, options),
    command: best ? commandLine(runCommand(spec.policy, best.instance, best.witness, names)) : undefined,
    ...(best === null && leaderOf(finds) ? NOT_REPLAYED : endingOf(standing, coversLength || best === null)),
  };
}

async function search(
  target: Target,
  options: CheckedHuntOptions,
  aim: Aim,
  seconds: number,
  session: Session,
): Promise<HuntState> {
  const { spec, subject, label } = target;
  const settings = { ...options, start: await startOf(target, options, seconds, session) };
  const began = session.clock();
  const elapsed = (): number => session.clock() - began;
  const run = async (shard: Shard): Promise<ShardResult> => {
    try {
      if (elapsed() >= seconds) throw new LimitReached('time', 'the time limit was reached (raise it with --time)');
      return await session.run(shardTask, { policy: spec.policy, shard }, { label, seconds: seconds - elapsed() });
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      return { finds: {}, evaluated: 0, stopped: thrown.message, limit: thrown.limit };
    }
  };
  const onStanding = (standing: HuntState): void => {
    const progress = progressOf(standing, settings);
    const done = seconds === Infinity ? progress.done : Math.min(1, Math.max(progress.done ?? 0, elapsed() / seconds));
    session.report({ ...progress, label, done, workers: session.workers });
  };
  return runShards({ subject, params: spec.params, settings, aim }, { workers: session.workers, run, onStanding });
}

async function startOf(
  { spec, extra, label }: Target,
  { adversary, seed }: CheckedHuntOptions,
  seconds: number,
  session: Session,
): Promise<Lasso[]> {
  if (adversary === undefined) return [];
  return session.run(startTask, { spec, adversary, extra, seed }, { label, seconds }).catch(unlessLimit([]));
}

function verdictOn(best: Trophy | null, { bound, atLeast }: CheckedHuntOptions): Verdict | undefined {
  if (best === null) return (bound ?? atLeast) === undefined ? undefined : 'inconclusive';
  // A strict bound is about (ALG − b)/OPT, which one sequence shows as surely as a lasso shows its limit.
  const value = { ratio: parseRatio(best.adjusted ?? best.ratio), exact: best.observed === undefined };
  return judgeLasso(value, readClaimed({ bound, atLeast }, best.params));
}

function unlessLimit<Value>(fallback: Value): (thrown: unknown) => Value {
  return (thrown) => {
    if (thrown instanceof LimitReached) return fallback;
    throw thrown;
  };
}

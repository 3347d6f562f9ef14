import type { Adversary } from '../../engines/adversary/definition.js';
import type { Policy, Replayer } from '../../kernel/policy.js';
import type { Problem } from '../../kernel/problem.js';
import type { Claim } from '../../registry/claim.js';
import type * as Game from '../game/game-options.js';
import type * as Hunt from '../hunt/hunt.js';
import type * as Markov from '../markov/markov.js';
import type * as Ratio from '../ratio/ratio.js';
import type { RatioLine } from '../ratio/ratio-line.js';
import type * as Run from '../run/run.js';
import type { AdversaryLine, RunAdversaryOptions } from '../run/run-adversary.js';
import type { RunLine } from '../run/run-line.js';
import type * as Check from '../saved/check.js';
import type { CheckLine } from '../tasks/check.js';
import type { RunTraceOptions } from '../trace/run-trace.js';
import type { TraceLine } from '../trace/trace-line.js';
import type * as Verify from '../verify/verify.js';
import type { Controls } from './call.js';

type PolicyGiven = string | Policy | Replayer;

/** Wherever the command line takes a name or a path, the library also takes the thing itself. */
interface Objects {
  policy: PolicyGiven | readonly PolicyGiven[];
  versus: PolicyGiven;
  sameAs: PolicyGiven;
  adversary: string | Adversary;
  problem: string | Problem;
  claims: string | Claim | readonly (string | Claim)[];
}

type WithObjects<Options> = { [Name in keyof Options]: Name extends keyof Objects ? Objects[Name] : Options[Name] };

type SequenceOptions = WithObjects<Run.RunOptions>;
type TraceOptions = WithObjects<RunTraceOptions>;
type AdversaryOptions = WithObjects<RunAdversaryOptions>;

export type RunOptions = SequenceOptions | TraceOptions | AdversaryOptions;
export type HuntOptions = WithObjects<Hunt.HuntOptions>;
export type RatioOptions = WithObjects<Ratio.RatioOptions>;
export type GameOptions = WithObjects<Game.GameOptions>;
export type MarkovOptions = WithObjects<Markov.MarkovOptions>;
export type VerifyOptions = WithObjects<Verify.VerifyOptions>;
export type CheckOptions = WithObjects<Check.CheckOptions>;

export type { AdversaryLine, CheckLine, Controls, RatioLine, RunLine, TraceLine };
export type HuntLine = Hunt.HuntLine;
export type GameLine = Game.GameLine;
export type MarkovLine = Markov.MarkovLine;
export type VerifyLine = Verify.VerifyLine;

const call: typeof import('./call.js').call = async (job, options, controls) =>
  (await import('./call.js')).call(job, options, controls);

/** A policy's exact cost beside the optimum: on a trace, against an adversary, or on a sequence or a lasso. */
export function run(options: TraceOptions, controls?: Controls): Promise<TraceLine[]>;
export function run(options: AdversaryOptions, controls?: Controls): Promise<AdversaryLine[]>;
export function run(options: SequenceOptions, controls?: Controls): Promise<RunLine[]>;
export function run(options: RunOptions, controls?: Controls): Promise<(RunLine | TraceLine)[]>;
export async function run(options: RunOptions, controls?: Controls): Promise<(RunLine | TraceLine)[]> {
  const { trace, adversary }: Partial<TraceOptions & AdversaryOptions> = Object(options);
  if (trace !== undefined) return call((await import('../trace/run-trace.js')).runTraceJob, options, controls);
  if (adversary !== undefined)
    return call((await import('../run/run-adversary.js')).runAdversaryJob, options, controls);
  return call((await import('../run/run.js')).runJob, options, controls);
}

/** Searches for the requests on which a policy does worst. */
export async function hunt(options: HuntOptions, controls?: Controls): Promise<HuntLine[]> {
  return call((await import('../hunt/hunt.js')).huntJob, options, controls);
}

/** A policy's exact competitive ratio, or the bracket reached at a limit. */
export async function ratio(options: RatioOptions, controls?: Controls): Promise<RatioLine[]> {
  return call((await import('../ratio/ratio.js')).ratioJob, options, controls);
}

/** The best ratio that any deterministic policy can have. */
export async function game(options: GameOptions, controls?: Controls): Promise<GameLine[]> {
  return call((await import('../game/game.js')).gameJob, options, controls);
}

/** The least long-run cost on requests from a Markov chain, and that of each policy named. */
export async function markov(options: MarkovOptions, controls?: Controls): Promise<MarkovLine[]> {
  return call((await import('../markov/markov.js')).markovJob, options, controls);
}

/** Tests claims: all the built-in ones by default. */
export async function verify(options: VerifyOptions = {}, controls?: Controls): Promise<VerifyLine[]> {
  return call((await import('../verify/verify.js')).verifyJob, options, controls);
}

/** Checks saved certificates and witnesses again. */
export async function check(options: CheckOptions, controls?: Controls): Promise<CheckLine[]> {
  return call((await import('../saved/check.js')).checkJob, options, controls);
}

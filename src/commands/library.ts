import type { z } from 'zod';
import type { VerifyLine } from '../claims/verify-line.js';
import type { Adversary } from '../engines/adversary/definition.js';
import type { WrittenPotential } from '../engines/ratio/written-potential.js';
import type { Policy, Problem, Replayer } from '../kernel/model.js';
import type { Claim } from '../registry/claim.js';
import type { WithNumbers } from '../registry/claim-numbers.js';
import type { Controls } from '../runtime/job.js';
import type { checkJob } from './check/command.js';
import type { CheckLine } from './check/line.js';
import type { gameJob } from './game/command.js';
import type { GameLine } from './game/line.js';
import type { huntJob } from './hunt/command.js';
import type { HuntLine } from './hunt/options.js';
import type { markovJob } from './markov/command.js';
import type { MarkovLine } from './markov/rates.js';
import type { potentialJob } from './potential/command.js';
import type { PotentialLine } from './potential/line.js';
import type { ratioJob } from './ratio/command.js';
import type { RatioLine } from './ratio/line.js';
import type { runAdversaryJob } from './run/adversary.js';
import type { AdversaryLine, RunLine } from './run/line.js';
import type { runJob } from './run/sequence.js';
import type { runTraceJob } from './run/trace/job.js';
import type { TraceLine } from './run/trace/line.js';
import type { verifyJob } from './verify/command.js';

type PolicyGiven = string | Policy | Replayer;

/**
 * Wherever a policy, a claim, an adversary or a problem is named, you may pass the object itself. It then runs in the
 * calling thread, where debuggers and coverage see it. In return, a hang in it hangs your process, `signal` is seen
 * only between tasks, and `resume` and `redis` are refused.
 */
interface ObjectOptions {
  policy: PolicyGiven | readonly PolicyGiven[];
  versus: PolicyGiven;
  sameAs: PolicyGiven;
  adversary: string | Adversary;
  problem: string | Problem;
  features: string | Readonly<Record<string, WrittenPotential>>;
  claims: string | WithNumbers<Claim> | readonly (string | WithNumbers<Claim>)[];
}

/**
 * Each command that computes something is also an async function, which returns the lines that `--json` prints. A
 * refuted bound is a result, and not an error. Each call starts its workers, and ends them before it returns.
 *
 * The options are the command's flags in camel case, so `--at-least` is `atLeast`. Parameters go in `params`, where an
 * array or text such as `'2..6'` sweeps. `time` also takes seconds, and `memory` bytes. Paths start from the current
 * folder. The types are named after the command, as `HuntOptions` and `HuntLine` are.
 */
type LibraryOptions<Defined extends { options: z.ZodType }> = WithObjects<z.input<Defined['options']>>;

type WithObjects<Options> = {
  [Name in keyof Options]: Name extends keyof ObjectOptions ? ObjectOptions[Name] : Options[Name];
};

type SequenceOptions = LibraryOptions<typeof runJob>;
type TraceOptions = LibraryOptions<typeof runTraceJob>;
type AdversaryOptions = LibraryOptions<typeof runAdversaryJob>;

export type RunOptions = SequenceOptions | TraceOptions | AdversaryOptions;
export type HuntOptions = LibraryOptions<typeof huntJob>;
export type RatioOptions = LibraryOptions<typeof ratioJob>;
export type PotentialOptions = LibraryOptions<typeof potentialJob>;
export type GameOptions = LibraryOptions<typeof gameJob>;
export type MarkovOptions = LibraryOptions<typeof markovJob>;
export type VerifyOptions = LibraryOptions<typeof verifyJob>;
export type CheckOptions = LibraryOptions<typeof checkJob>;

export type {
  AdversaryLine,
  CheckLine,
  Controls,
  GameLine,
  HuntLine,
  MarkovLine,
  PotentialLine,
  RatioLine,
  RunLine,
  TraceLine,
  VerifyLine,
};

const call: typeof import('./library-call.js').call = async (job, options, controls) =>
  (await import('./library-call.js')).call(job, options, controls);

/**
 * Compares a policy's cost with the optimum's. It needs `policy`, and one of `seq`, `cycle`, `witness`, `trace` and
 * `adversary`. The lines are of type `RunLine`, `TraceLine` or `AdversaryLine`.
 */
export function run(options: TraceOptions, controls?: Controls): Promise<TraceLine[]>;
export function run(options: AdversaryOptions, controls?: Controls): Promise<AdversaryLine[]>;
export function run(options: SequenceOptions, controls?: Controls): Promise<RunLine[]>;
export function run(options: RunOptions, controls?: Controls): Promise<(RunLine | TraceLine)[]>;
export async function run(options: RunOptions, controls?: Controls): Promise<(RunLine | TraceLine)[]> {
  const { trace, adversary }: Partial<TraceOptions & AdversaryOptions> = Object(options);
  if (trace !== undefined) return call((await import('./run/trace/job.js')).runTraceJob, options, controls);
  if (adversary !== undefined) return call((await import('./run/adversary.js')).runAdversaryJob, options, controls);
  return call((await import('./run/sequence.js')).runJob, options, controls);
}

/** Searches for the requests on which a policy does worst. It needs `policy`. */
export async function hunt(options: HuntOptions, controls?: Controls): Promise<HuntLine[]> {
  return call((await import('./hunt/command.js')).huntJob, options, controls);
}

/** Computes a policy's exact competitive ratio, or bounds on it if a limit comes first. It needs `policy`. */
export async function ratio(options: RatioOptions, controls?: Controls): Promise<RatioLine[]> {
  return call((await import('./ratio/command.js')).ratioJob, options, controls);
}

/** Looks for a short formula for a potential that proves a bound. It needs `policy` and `bound`. */
export async function potential(options: PotentialOptions, controls?: Controls): Promise<PotentialLine[]> {
  return call((await import('./potential/command.js')).potentialJob, options, controls);
}

/** Computes the best ratio that any policy can have. It needs `problem`. */
export async function game(options: GameOptions, controls?: Controls): Promise<GameLine[]> {
  return call((await import('./game/command.js')).gameJob, options, controls);
}

/**
 * Computes the least long-run cost on requests from a Markov chain, and that of each `policy`. It needs `problem`, and
 * one of `params.chain`, `seq` and `trace`.
 */
export async function markov(options: MarkovOptions, controls?: Controls): Promise<MarkovLine[]> {
  return call((await import('./markov/command.js')).markovJob, options, controls);
}

/** Tests the papers, claims or files in `claims`. Without options, it tests all the built-in claims. */
export async function verify(options: VerifyOptions = {}, controls?: Controls): Promise<VerifyLine[]> {
  return call((await import('./verify/command.js')).verifyJob, options, controls);
}

/** Checks saved certificates and witnesses again. It needs `files`. */
export async function check(options: CheckOptions, controls?: Controls): Promise<CheckLine[]> {
  return call((await import('./check/command.js')).checkJob, options, controls);
}

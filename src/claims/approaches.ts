import { attackOf } from '../engines/adversary/attack.js';
import type { Adversary } from '../engines/adversary/definition.js';
import { huntHere } from '../engines/hunt/hunt-here.js';
import type { Entry } from '../io/saved/entry.js';
import { compareToBound, readBound } from '../kernel/expression/bound.js';
import { replayLasso } from '../kernel/lasso/replay-lasso.js';
import type { Lasso } from '../kernel/lasso.js';
import { pickParams } from '../kernel/params.js';
import { formatRatio, parseRatio } from '../kernel/ratio.js';
import { type OnlineSubject, requireOnline, type Subject } from '../kernel/subject.js';
import { readClaimed } from '../settle/claimed.js';
import { judgeRatio } from '../settle/judge-ratio.js';
import { judgeLasso } from '../settle/judge-witness.js';
import { claimPointAt, isExcluded, type PolicyPoint, type SearchEffort } from './claim-point.js';
import { type Finding, marginOf, type Side } from './finding.js';

const EVALUATIONS = { quick: 1500, deep: 10_000 };
const PATIENCE = { quick: 15_000, deep: 150_000 };
const STRICT_LENGTH = 40;
/** The rest of the time is kept for a hunt, in case the proof does not fit. */
const SHARE_FOR_PROOF = 2 / 3;

/** A bound on one policy's ratio. */
export interface Question {
  readonly side: Side;
  readonly bound: string;
  readonly additive?: string;
  readonly versus?: OnlineSubject;
  readonly vary?: boolean;
}

/** By the exact ratio and its certificate. */
export function bySolving({ subject, params }: PolicyPoint, question: Question, effort: SearchEffort): Finding {
  const { budget, report, deep } = effort;
  const { side, versus } = question;
  const bound = readBound(question.bound, params);
  const { additive } = readClaimed({ additive: question.additive }, params);
  const claimed = side === 'at most' ? { bound, additive, versus } : { atLeast: bound };
  const patience = deep ? PATIENCE.deep : PATIENCE.quick;
  const share = budget.part(budget.secondsLeft * SHARE_FOR_PROOF);
  const judged = judgeRatio(requireOnline(subject, 'be solved'), { ...claimed, patience }, share, report);
  const { verdict = 'inconclusive', lower, upper, method, witness, stopped, entry } = judged;
  // The long-run ratio says nothing of how near a strict bound comes to failing.
  const margin = additive === undefined ? marginOf(side, bound, lower, upper) : { achieved: null };
  return { verdict, ...margin, method, witness, stopped, entry };
}

/** The verdict is about the construction: `refuted` if it falls short. */
export function byPlaying(
  trial: PolicyPoint,
  adversary: Adversary,
  question: Question,
  { budget }: SearchEffort,
): Finding {
  const { subject, params } = trial;
  const atLeast = readBound(question.bound, params);
  const witness = attackOf(subject, adversary, params, budget);
  const method = `the lasso of ${adversary.name}, replayed`;
  if (witness.cycle.length === 0) return { verdict: 'inconclusive', achieved: null, method };

  const value = replayLasso(subject, witness, budget);
  const fallsShort = value.exact && compareToBound(value.ratio, atLeast) === 'below';
  return {
    verdict: fallsShort ? 'refuted' : (judgeLasso(value, { atLeast }) ?? 'inconclusive'),
    ...marginOf('at least', atLeast, value.ratio),
    method,
    witness,
    entry: witnessEntry(subject, witness, formatRatio(value.ratio), !value.exact),
  };
}

export async function byHunting(trial: PolicyPoint, question: Question, effort: SearchEffort): Promise<Finding> {
  const { contestant, given, own, params } = trial;
  const { side, vary } = question;
  const { seed, deep, budget, report } = effort;
  // The hunt does not know the claim's own parameters, so it gets numbers.
  const asNumber = (expression: string): string => formatRatio(readBound(expression, params).high);
  const additive = question.additive && asNumber(question.additive);
  const settings = {
    seed,
    evals: deep ? EVALUATIONS.deep : EVALUATIONS.quick,
    [side === 'at most' ? 'bound' : 'atLeast']: asNumber(question.bound),
    ...(additive !== undefined && { strict: true, length: STRICT_LENGTH, additive }),
    vary,
  };
  const start = pickParams(given, contestant.shape);
  const { best, evaluated, stopped } = await huntHere(contestant.subject, start, settings, budget, report);
  const method = `hunted ${evaluated} ${additive === undefined ? 'lassos' : 'sequences'}`;

  // A hunt that varies the instance may leave the claim's conditions, or change its bound.
  const there = best && claimPointAt(trial, { ...best.instance, ...pickParams(given, own) });
  if (!best || !there || isExcluded(there)) return { verdict: 'inconclusive', achieved: null, method, stopped };
  const bound = readBound(question.bound, there.params);
  const ratio = parseRatio(best.adjusted ?? best.ratio);
  const verdict = judgeLasso({ ratio, exact: !best.observed }, side === 'at most' ? { bound } : { atLeast: bound });
  return {
    verdict: verdict ?? 'inconclusive',
    ...marginOf(side, bound, ratio),
    method: best.observed ? `${method}; the best is only observed growth` : method,
    witness: best.witness,
    instance: vary ? best.params : undefined,
    entry: { ...witnessEntry(there.subject ?? trial.subject, best.witness, best.ratio, best.observed), additive },
  };
}

export function witnessEntry(subject: Subject, witness: Lasso, lower?: string, isObserved?: boolean): Entry {
  const { problem, name: policy, fingerprint, params } = subject;
  const observed = isObserved || undefined;
  return { kind: 'witness', problem: problem.name, policy, fingerprint, params, lower, witness, observed };
}

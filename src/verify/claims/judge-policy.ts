import type { TightCheck, UpperCheck } from '../../core/claim.js';
import { type Bound, compareToBound, readBound } from '../../core/expression/bound.js';
import type { Lasso } from '../../core/lasso.js';
import { pickParams } from '../../core/params.js';
import { compareRatios, formatRatio, parseRatio, type Ratio } from '../../core/ratio.js';
import { requireOnline, type Subject } from '../../core/subject.js';
import type { Entry } from '../../io/saved/entry.js';
import { vetted } from '../../registry/policies.js';
import { huntHere } from '../../search/hunt-here.js';
import { attackOf } from '../../simulate/adversary/attack.js';
import { replayLasso } from '../../simulate/lasso/replay-lasso.js';
import { rivalParams } from '../../simulate/rivals.js';
import { readClaimed } from '../claimed.js';
import { judgeRatio, type RatioQuestion } from '../judge-ratio.js';
import { judgeLasso } from '../judge-witness.js';
import { type Finding, marginOf } from './finding.js';
import { type Effort, isExcluded, type PolicyTrial, trialAt } from './trial.js';

const EVALUATIONS = { quick: 1500, deep: 40_000 };
const STRICT_LENGTH = 40;
/** The rest of the time is kept for a hunt, in case the proof does not fit. */
const SHARE_FOR_PROOF = 2 / 3;
/** Stands in for an infinite bound while searching. Only an infinite ratio is then accepted. */
const BEYOND_ANY_CYCLE = '10^12';

/** Tries for a proof, and hunts where that does not fit. */
export async function judgeUpper(trial: PolicyTrial, check: UpperCheck, effort: Effort): Promise<Finding> {
  const bound = readBound(check.bound, trial.params);
  const { additive } = readClaimed({ additive: check.additive }, trial.params);
  const rival = trial.versus?.subject(rivalParams(trial.subject, pickParams(trial.given, trial.versus.shape)));
  const versus = rival && requireOnline(await vetted(rival), 'be compared with');
  const canProve = trial.subject.referee !== undefined && check.huntOnly === undefined;
  const solved = canProve ? solve(trial, 'at most', bound, { bound, additive, versus }, effort) : undefined;
  const needsNoHunt = solved?.verdict === 'refuted' || (solved?.verdict === 'proved' && !check.vary);
  if (solved && (needsNoHunt || versus)) return solved;

  const hunted = await hunt(trial, 'at most', check, effort);
  if (solved === undefined) return { ...hunted, detail: check.huntOnly };
  if (hunted.verdict === 'refuted') return hunted;
  if (solved.verdict === 'proved')
    return { ...solved, method: `${solved.method}; over other instances, ${hunted.method}` };
  const best =
    compareRatios(parseRatio(solved.achieved ?? '0'), parseRatio(hunted.achieved ?? '0')) > 0 ? solved : hunted;
  return { ...best, verdict: hunted.verdict, method: `${hunted.method}; no proof: ${solved.stopped ?? solved.method}` };
}

/** Plays the construction if there is one. Otherwise any lasso will do. */
export async function judgeTight(trial: PolicyTrial, check: TightCheck, effort: Effort): Promise<Finding> {
  const isInfinite = check.bound === 'inf';
  const atLeast = readBound(isInfinite ? BEYOND_ANY_CYCLE : check.bound, trial.params);
  const finding = await reach(trial, { ...check, bound: atLeast.source }, atLeast, effort);
  if (!isInfinite) return finding;
  const verdict = finding.verdict === 'proved' && finding.achieved !== 'inf' ? 'inconclusive' : finding.verdict;
  return { ...finding, verdict, slack: undefined, tight: verdict === 'proved' || undefined };
}

async function reach(trial: PolicyTrial, check: TightCheck, atLeast: Bound, effort: Effort): Promise<Finding> {
  const played = trial.adversary && play(trial, atLeast, effort);
  if (played && (played.verdict === 'proved' || check.aboutAdversary)) return played;
  const shortfall = played && `${trial.adversary?.name} reaches only ${played.achieved ?? 'no repeating attack'}`;

  const solved = trial.subject.referee && solve(trial, 'at least', atLeast, { atLeast }, effort);
  const finding = solved && solved.verdict !== 'inconclusive' ? solved : await hunt(trial, 'at least', check, effort);
  return { ...finding, detail: shortfall };
}

type Side = Parameters<typeof marginOf>[0];

function solve({ subject }: PolicyTrial, side: Side, bound: Bound, question: RatioQuestion, effort: Effort): Finding {
  const budget = effort.budget.part(effort.budget.secondsLeft * SHARE_FOR_PROOF);
  const judged = judgeRatio(requireOnline(subject, 'be solved'), question, budget, effort.report);
  const { verdict = 'inconclusive', lower, upper, method, witness, stopped, entry } = judged;
  return { verdict, ...marginOf(side, bound, lower, upper), method, witness, stopped, entry };
}

/** The verdict is about the construction: `refuted` if it falls short. */
function play({ subject, adversary, params }: PolicyTrial, atLeast: Bound, { budget }: Effort): Finding {
  const witness = adversary ? attackOf(subject, adversary, params, budget) : { prefix: [], cycle: [] };
  const method = `the lasso of ${adversary?.name}, replayed`;
  if (witness.cycle.length === 0) return { verdict: 'inconclusive', achieved: null, method };
  const value = replayLasso(subject, witness, budget);
  const fallsShort = value.exact && compareToBound(value.ratio, atLeast) === 'below';
  return {
    verdict: fallsShort ? 'refuted' : (judgeLasso(value, { atLeast }) ?? 'inconclusive'),
    ...marginOf('at least', atLeast, value.ratio),
    method,
    witness,
    entry: witnessEntry(subject, witness, value.ratio, !value.exact),
  };
}

async function hunt(trial: PolicyTrial, side: Side, check: UpperCheck | TightCheck, effort: Effort): Promise<Finding> {
  const { contestant, given, own, params } = trial;
  const { additive, vary } = check.kind === 'upper' ? check : { additive: undefined, vary: false };
  const goal = formatRatio(readBound(check.bound, params).high);
  const settings = {
    seed: effort.seed,
    evals: effort.deep ? EVALUATIONS.deep : EVALUATIONS.quick,
    ...(side === 'at most' ? { bound: goal } : { atLeast: goal }),
    ...(additive !== undefined && {
      strict: true,
      length: STRICT_LENGTH,
      additive: formatRatio(readBound(additive, params).high),
    }),
    vary,
  };
  const start = pickParams(given, contestant.shape);
  const { best, evaluated, stopped } = await huntHere(
    contestant.subject,
    start,
    settings,
    effort.budget,
    effort.report,
  );
  const method = `hunted ${evaluated} ${additive === undefined ? 'lassos' : 'sequences'}`;
  // A hunt that varies the instance may leave the claim's conditions, or change its bound.
  const there = best && trialAt(trial, { ...best.instance, ...pickParams(given, own) });
  if (!best || !there?.params || isExcluded(there)) return { verdict: 'inconclusive', achieved: null, method, stopped };

  const bound = readBound(check.bound, there.params);
  const ratio = parseRatio(best.adjusted ?? best.ratio);
  const verdict = judgeLasso({ ratio, exact: !best.observed }, side === 'at most' ? { bound } : { atLeast: bound });
  const entry = witnessEntry(there.subject ?? trial.subject, best.witness, parseRatio(best.ratio), best.observed);
  return {
    verdict: verdict ?? 'inconclusive',
    ...marginOf(side, bound, ratio),
    method: best.observed ? `${method}; the best is only observed growth` : method,
    witness: best.witness,
    instance: vary ? best.params : undefined,
    entry: { ...entry, additive: settings.additive },
  };
}

function witnessEntry(subject: Subject, witness: Lasso, ratio: Ratio, observed?: boolean): Entry {
  const { problem, name: policy, fingerprint, params } = subject;
  const lower = formatRatio(ratio);
  return {
    kind: 'witness',
    problem: problem.name,
    policy,
    fingerprint,
    params,
    lower,
    witness,
    observed: observed || undefined,
  };
}

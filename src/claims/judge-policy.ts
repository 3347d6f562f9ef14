import { pickParams } from '../kernel/params.js';
import { compareRatios, parseRatio } from '../kernel/ratio.js';
import { rivalParams } from '../kernel/rivals.js';
import { requireOnline } from '../kernel/subject.js';
import type { TightCheck, UpperCheck } from '../registry/claim.js';
import { vetted } from '../registry/policies.js';
import { byHunting, byPlaying, bySolving, type Question } from './approaches.js';
import type { PolicyPoint, SearchEffort } from './claim-point.js';
import type { Finding } from './finding.js';

/** Stands in for an infinite bound while searching. Only an infinite ratio is then accepted. */
const BEYOND_ANY_CYCLE = '10^12';

/** Tries for a proof, and hunts where that does not fit. */
export async function judgeUpper(trial: PolicyPoint, check: UpperCheck, effort: SearchEffort): Promise<Finding> {
  const { bound, additive, vary, huntOnly } = check;
  const question: Question = { side: 'at most', bound, additive, vary };
  if (trial.versus !== undefined) {
    const rival = trial.versus.subject(rivalParams(trial.subject, pickParams(trial.given, trial.versus.shape)));
    return bySolving(trial, { ...question, versus: requireOnline(await vetted(rival), 'be compared with') }, effort);
  }
  if (trial.subject.referee === undefined || huntOnly !== undefined) {
    return { ...(await byHunting(trial, question, effort)), detail: huntOnly };
  }

  const solved = bySolving(trial, question, effort);
  const hasMoreToShow = solved.verdict === 'proved' && (vary || additive !== undefined);
  if (solved.verdict !== 'inconclusive' && !hasMoreToShow) return solved;
  return combined(solved, await byHunting(trial, question, effort), question);
}

function combined(solved: Finding, hunted: Finding, { vary }: Question): Finding {
  if (hunted.verdict === 'refuted') return hunted;
  if (solved.verdict !== 'proved') {
    const isSolverAhead = compareRatios(parseRatio(solved.achieved ?? '0'), parseRatio(hunted.achieved ?? '0')) > 0;
    const method = `${hunted.method}; no proof: ${solved.stopped ?? solved.method}`;
    return { ...(isSolverAhead ? solved : hunted), verdict: hunted.verdict, method };
  }
  if (vary) return { ...solved, method: `${solved.method}; over other instances, ${hunted.method}` };
  const { achieved, slack, witness } = hunted;
  return { ...solved, achieved, slack, witness, tight: slack === '0' || undefined };
}

/** Plays the construction if there is one. Otherwise any lasso will do. */
export async function judgeTight(trial: PolicyPoint, check: TightCheck, effort: SearchEffort): Promise<Finding> {
  if (check.bound !== 'inf') return reach(trial, check, effort);
  const finding = await reach(trial, { ...check, bound: BEYOND_ANY_CYCLE }, effort);
  const verdict = finding.verdict === 'proved' && finding.achieved !== 'inf' ? 'inconclusive' : finding.verdict;
  return { ...finding, verdict, slack: undefined, tight: verdict === 'proved' || undefined };
}

async function reach(
  trial: PolicyPoint,
  { bound, aboutAdversary }: TightCheck,
  effort: SearchEffort,
): Promise<Finding> {
  const { adversary, subject } = trial;
  const question: Question = { side: 'at least', bound };
  const played = adversary && byPlaying(trial, adversary, question, effort);
  if (played && (played.verdict === 'proved' || aboutAdversary)) return played;

  const solved = subject.referee && bySolving(trial, question, effort);
  const finding = solved && solved.verdict !== 'inconclusive' ? solved : await byHunting(trial, question, effort);
  return { ...finding, detail: played && `${adversary.name} reaches only ${played.achieved ?? 'no repeating attack'}` };
}

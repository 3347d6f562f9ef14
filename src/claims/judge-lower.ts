import { type Bound, readBound } from '../kernel/expression/bound.js';
import { parseRatio } from '../kernel/ratio.js';
import type { LowerCheck } from '../registry/claim.js';
import { readClaimed } from '../settle/claimed.js';
import { judgeAdversary } from '../settle/judge-adversary.js';
import { judgeGame } from '../settle/judge-game.js';
import type { ClaimPoint, SearchEffort } from './claim-point.js';
import { type Finding, marginOf } from './finding.js';

/** Solves the construction against the best reply. If there is none, or it falls short, solves the whole game. */
export async function judgeLower(trial: ClaimPoint, check: LowerCheck, effort: SearchEffort): Promise<Finding> {
  const { problem, model, adversary, params } = trial;
  const { randomized = false, aboutAdversary = false } = check;
  const atLeast = readBound(check.bound, params);
  if (adversary === undefined) return wholeGame(trial, check, atLeast, effort);

  const question = { atLeast, randomized };
  const judged = await judgeAdversary(problem, model, adversary, params, question, effort.budget, effort.report);
  const { verdict, lower, method, stopped, entry, escapes } = judged;
  const finding = { verdict, ...marginOf('at least', atLeast, parseRatio(lower)), method, stopped, entry };
  if (escapes && aboutAdversary) return { ...finding, verdict: 'refuted' };
  if (!escapes || randomized) return finding;
  return { ...(await wholeGame(trial, check, atLeast, effort)), detail: `${adversary.name} forces only ${lower}` };
}

async function wholeGame(
  trial: ClaimPoint,
  check: LowerCheck,
  atLeast: Bound,
  { budget, report }: SearchEffort,
): Promise<Finding> {
  const { additive } = readClaimed({ additive: check.additive }, trial.params);
  const judged = await judgeGame(trial.problem, trial.model, { atLeast, additive }, budget, report);
  const { verdict = 'inconclusive', lower, upper, method, stopped, entry } = judged;
  return { verdict, ...marginOf('at least', atLeast, lower, upper), method, stopped, entry };
}

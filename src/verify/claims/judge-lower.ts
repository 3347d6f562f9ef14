import type { LowerCheck } from '../../core/claim.js';
import { type Bound, readBound } from '../../core/expression/bound.js';
import { parseRatio } from '../../core/ratio.js';
import { readClaimed } from '../claimed.js';
import { judgeAdversary } from '../judge-adversary.js';
import { judgeGame } from '../judge-game.js';
import { type Finding, marginOf } from './finding.js';
import type { Effort, Trial } from './trial.js';

/** Solves the construction against the best reply. If there is none, or it falls short, solves the whole game. */
export async function judgeLower(trial: Trial, check: LowerCheck, effort: Effort): Promise<Finding> {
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
  trial: Trial,
  check: LowerCheck,
  atLeast: Bound,
  { budget, report }: Effort,
): Promise<Finding> {
  const { additive } = readClaimed({ additive: check.additive }, trial.params);
  const judged = await judgeGame(trial.problem, trial.model, { atLeast, additive }, budget, report);
  const { verdict = 'inconclusive', lower, upper, method, stopped, entry } = judged;
  return { verdict, ...marginOf('at least', atLeast, lower, upper), method, stopped, entry };
}

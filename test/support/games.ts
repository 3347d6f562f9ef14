import type { SavedWork } from '../../src/common/large-work.js';
import type { Report } from '../../src/common/progress.js';
import { DamagedFile } from '../../src/io/saved/saved-file.js';
import { Rejection } from '../../src/kernel/errors.js';
import type { Strategy } from '../../src/kernel/evidence.js';
import type { Model, OnlineSubject, Params, Problem } from '../../src/kernel/model.js';
import type { BestOfAll } from '../../src/kernel/statement.js';
import { readClaimed } from '../../src/registry/claimed.js';
import { defenceReferee } from '../../src/registry/defence-referee.js';
import { builtInProblem } from '../../src/registry/problems.js';
import type { ClaimedText } from '../../src/registry/statement.js';
import { settleGame } from '../../src/settle/game.js';
import { checkStatedGame } from '../../src/settle/saved-entry.js';
import { unlimited } from './subjects.js';

export async function solved(
  named: string | Problem,
  params: Params,
  claimed: ClaimedText = {},
  budget = unlimited,
  report: Report = () => {},
  saved?: SavedWork,
) {
  const problem = typeof named === 'string' ? await builtInProblem(named) : named;
  const model = problem.model(problem.params.parse(params) as Params);
  const subject = { problem, model, params: model.params };
  const statement = { subject, ...readClaimed(claimed, model.params), strict: claimed.additive !== undefined };
  return { problem, model, ...settleGame(statement, budget, report, undefined, saved) };
}

/** Whether the checker accepts a saved game under this model, and if not, why. */
export function checkedGame(entry, model: Model) {
  try {
    checkStatedGame({ model, params: model.params } as BestOfAll, entry, unlimited);
    return { valid: true };
  } catch (thrown) {
    if (thrown instanceof Rejection || thrown instanceof DamagedFile) return { valid: false, reason: thrown.message };
    throw thrown;
  }
}

export function playerOf(problem: Problem, model: Model, defence: Strategy | undefined): OnlineSubject {
  const referee = defenceReferee(defence as Strategy, model, unlimited);
  return { name: 'the synthesised player', problem, model, params: model.params, referee };
}

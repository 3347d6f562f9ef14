import { defenceReferee } from '../../src/check/game/defence-referee.js';
import type { Params } from '../../src/kernel/params.js';
import type { Model, Problem } from '../../src/kernel/problem.js';
import type { Strategy } from '../../src/kernel/strategy.js';
import type { OnlineSubject } from '../../src/kernel/subject.js';
import { builtInProblem } from '../../src/registry/problems.js';
import { type ClaimedText, readClaimed } from '../../src/settle/claimed.js';
import { judgeGame } from '../../src/settle/judge-game.js';
import { unlimited } from './subjects.js';

export async function solved(named: string | Problem, params: Params, claimed: ClaimedText = {}, budget = unlimited) {
  const problem = typeof named === 'string' ? await builtInProblem(named) : named;
  const model = problem.model(problem.params.parse(params) as Params);
  return { problem, model, ...judgeGame(problem, model, readClaimed(claimed, model.params), budget, () => {}) };
}

export function playerOf(problem: Problem, model: Model, defence: Strategy | undefined): OnlineSubject {
  const referee = defenceReferee(defence as Strategy, model, unlimited);
  return { name: 'the synthesised player', problem, model, params: model.params, referee };
}

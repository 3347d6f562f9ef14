import { z } from 'zod';
import { formatBound } from '../../core/expression/bound.js';
import { checkParams, paramsSchema } from '../../core/params.js';
import type { Entry } from '../../io/saved/entry.js';
import { findProblem } from '../../registry/problems.js';
import { claimedTextSchema, readClaimed } from '../../verify/claimed.js';
import { allowingForCap } from '../../verify/judge-witness.js';
import type { GameLine } from '../game/game-options.js';
import { defineTask } from '../task.js';

/** Past this many states, claims that are settled end the work. */
const PATIENCE = 1_000_000;

export default defineTask({
  name: 'game',
  input: z.object({ problem: z.string(), params: paramsSchema, claimed: claimedTextSchema, save: z.boolean() }),
  async run(input, { budget, report }): Promise<{ line: GameLine; entry?: Entry }> {
    const { judgeGame } = await import('../../verify/judge-game.js');
    const problem = await findProblem(input.problem);
    const model = problem.model(checkParams(problem.params.shape, input.params));
    const claimed = readClaimed(input.claimed, model.params);
    const judged = judgeGame(problem, model, claimed, budget, report, PATIENCE);
    const { states, stopped, entry } = judged;
    const { lower = '0', upper = null } = entry;
    const { size } = model.symmetry;
    const line: GameLine = {
      problem: problem.name,
      params: model.params,
      lower,
      upper,
      ratio: upper === lower ? lower : null,
      states,
      universe: size === Infinity ? 'unbounded' : size,
      restriction: model.player().restriction?.description,
      additive: entry.additive,
      adversaryStates: entry.attack?.states.length,
      playerStates: entry.defence?.states.length,
      bound: claimed.bound && formatBound(claimed.bound),
      atLeast: claimed.atLeast && formatBound(claimed.atLeast),
      verdict: allowingForCap(judged, claimed, model.params),
      stopped,
    };
    return input.save ? { line, entry } : { line };
  },
});

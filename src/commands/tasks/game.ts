import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { formatBound } from '../../kernel/expression/bound.js';
import { checkParams, paramsSchema } from '../../kernel/params.js';
import { findProblem } from '../../registry/problems.js';
import { defineTask } from '../../runtime/task.js';
import { claimedTextSchema, readClaimed } from '../../settle/claimed.js';
import { allowingForCap } from '../../settle/judge-witness.js';
import type { GameLine } from '../game/game-options.js';

/** Past this many states, claims that are settled end the work. */
const PATIENCE = 1_000_000;

export default defineTask({
  name: 'game',
  input: z.object({ problem: z.string(), params: paramsSchema, claimed: claimedTextSchema, save: z.boolean() }),
  async run(input, { budget, report }): Promise<{ line: GameLine; entry?: Entry }> {
    const { judgeGame } = await import('../../settle/judge-game.js');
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

import { z } from 'zod';
import { compareToBound, formatBound } from '../../core/expression/bound.js';
import { checkParams, type Params, paramsSchema } from '../../core/params.js';
import type { Entry } from '../../io/saved/entry.js';
import { findProblem } from '../../registry/problems.js';
import { claimedTextSchema, readClaimed } from '../../verify/claimed.js';
import type { GameJudgement } from '../../verify/judge-game.js';
import type { Claimed } from '../../verify/judge-witness.js';
import type { GameLine } from '../game-options.js';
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
      verdict: isOnlyShortOfPages(judged, claimed, model.params) ? 'inconclusive' : judged.verdict,
      stopped,
    };
    return input.save ? { line, entry } : { line };
  },
});

/** More pages may give the adversary more, so a capped universe refutes no lower bound. */
function isOnlyShortOfPages({ verdict, lower }: GameJudgement, { bound }: Claimed, { pages }: Params): boolean {
  return verdict === 'refuted' && pages !== undefined && !(bound && compareToBound(lower, bound) === 'above');
}

import { z } from 'zod';
import type { Entry } from '../../io/saved/entry.js';
import { compareToBound, formatBound } from '../../kernel/expression/bound.js';
import { paramsSchema, pickParams } from '../../kernel/params.js';
import { parseRatio } from '../../kernel/ratio.js';
import type { Verdict } from '../../kernel/verdict.js';
import { findAdversary } from '../../registry/adversaries.js';
import { findProblem } from '../../registry/problems.js';
import { defineTask } from '../../runtime/task.js';
import { claimedTextSchema, readClaimed } from '../../settle/claimed.js';
import { checkedReply, judgeConstruction } from '../../settle/judge-adversary.js';
import { weakest } from '../../settle/judge-witness.js';
import type { ReplyLine } from '../game/game-reply.js';

export default defineTask({
  name: 'reply',
  input: z.object({
    problem: z.string(),
    adversary: z.string(),
    params: paramsSchema,
    claimed: claimedTextSchema,
    save: z.boolean(),
  }),
  async run(input, { budget, report }): Promise<{ line: ReplyLine; entry?: Entry }> {
    const [problem, adversary] = [await findProblem(input.problem), await findAdversary(input.adversary)];
    const model = problem.model(pickParams(input.params, problem.params.shape));
    const reply = await checkedReply(problem, model, adversary, input.params, budget, report);
    const { kind, params, lower, exact, states, best, stopped } = reply;

    const { bound, atLeast } = readClaimed(input.claimed, params);
    const onAtLeast = atLeast && judgeConstruction(reply, atLeast);
    const notAbove: Verdict = stopped === undefined ? 'unrefuted' : 'inconclusive';
    const onBound = bound && (compareToBound(parseRatio(lower), bound) === 'above' ? 'refuted' : notAbove);
    const line: ReplyLine = {
      problem: problem.name,
      params,
      adversary: adversary.name,
      kind,
      lower,
      upper: null,
      ratio: null,
      exact,
      states,
      online: best?.online,
      offline: best?.offline,
      witness: best?.witness,
      escape: onAtLeast === 'refuted' ? best?.decisions : undefined,
      bound: bound && formatBound(bound),
      atLeast: atLeast && formatBound(atLeast),
      verdict: weakest([onBound, onAtLeast]),
      stopped,
    };
    return { line, entry: input.save ? reply.entry : undefined };
  },
});

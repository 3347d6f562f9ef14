import { findAdversary } from '../../src/registry/adversaries.js';
import { builtInProblem } from '../../src/registry/problems.js';
import { checkedReply } from '../../src/settle/judge-adversary.js';
import { unlimited } from './subjects.js';

/** An adversary, or a built-in's name, against the best reply. */
export async function replyTo(problemName, params, adversary, budget = unlimited) {
  const problem = await builtInProblem(problemName);
  const model = problem.model(params);
  const found = typeof adversary === 'string' ? await findAdversary(adversary) : adversary;
  return { problem, model, found, ...(await checkedReply(problem, model, found, params, budget, () => undefined)) };
}

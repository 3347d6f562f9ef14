import { z } from 'zod';
import { formatParams } from '../../common/params.js';
import type { Problem } from '../../kernel/model.js';
import { loadedPolicy } from '../../registry/loaded-policy.js';
import { findProblem } from '../../registry/problem-file.js';
import { builtInProblems } from '../../registry/problems.js';
import { defineTask } from '../../runtime/job.js';
import { exampleParams } from '../list/examples.js';
import { type ListedParameter, parametersOf } from '../list/parameters.js';

interface Described {
  /** As the command line takes it. */
  readonly name: string;
  readonly summary: string;
  readonly params: readonly ListedParameter[];
}

export interface CataloguedProblem extends Described {
  readonly policies: readonly (Described & { readonly example?: string })[];
}

/** What the app's forms offer: the built-in problems, or the one in a user's file. */
export default defineTask({
  name: 'commands/app/catalogue',
  input: z.object({ problem: z.string().optional() }),
  async run({ problem: path }): Promise<CataloguedProblem[]> {
    const problems = path === undefined ? await builtInProblems() : [await findProblem(path)];
    return Promise.all(problems.map((problem) => catalogued(problem, path ?? problem.name)));
  },
});

async function catalogued(problem: Problem, name: string): Promise<CataloguedProblem> {
  const policies = problem.policies.map(async (policy) => {
    const example = exampleParams(await loadedPolicy(policy));
    return {
      name: `${name}/${policy.name}`,
      summary: policy.summary ?? '',
      params: parametersOf(policy.params),
      example: example && formatParams(example),
    };
  });
  const { summary, params } = problem;
  return { name, summary, params: parametersOf(params.shape), policies: await Promise.all(policies) };
}

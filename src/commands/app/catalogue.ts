import { z } from 'zod';
import { formatParams } from '../../common/params.js';
import type { Problem } from '../../kernel/model.js';
import { findProblem } from '../../registry/definition-files.js';
import { policyIn } from '../../registry/loaded-policy.js';
import { builtInProblems } from '../../registry/problems.js';
import { defineTask } from '../../runtime/job.js';
import { exampleParams } from '../list/examples.js';
import type { Listed } from '../list/listing.js';
import { parametersOf } from '../list/parameters.js';

type Described = Pick<Listed, 'name' | 'summary' | 'params'>;

export interface CataloguedProblem extends Described {
  readonly example?: string;
  readonly policies: readonly (Described & { readonly example?: string })[];
}

/** What the app's forms offer: the built-in problems, or the one in a user's file. */
export const readCatalogue = defineTask({
  name: 'commands/app/catalogue#readCatalogue',
  input: z.object({ problem: z.string().optional() }),
  async run({ problem: path }): Promise<CataloguedProblem[]> {
    const problems = path === undefined ? await builtInProblems() : [await findProblem(path)];
    return problems.map((problem) => catalogued(problem, path ?? problem.name));
  },
});

export type CataloguedClaim = Pick<Listed, 'name' | 'summary'>;

/** The papers, and then their claims. */
export const listClaims = defineTask({
  name: 'commands/app/catalogue#listClaims',
  input: z.object({}),
  async run(): Promise<CataloguedClaim[]> {
    const claims = await (await import('../../registry/claims.js')).builtInClaims();
    const papers = new Set(claims.map(({ name }) => name.split('/')[0]));
    return [
      ...[...papers].map((name) => ({ name, summary: 'all its claims' })),
      ...claims.map(({ name, statement }) => ({ name, summary: statement })),
    ];
  },
});

function catalogued(problem: Problem, name: string): CataloguedProblem {
  const policies = problem.policies.map((policy) => {
    const example = exampleParams(policyIn(problem, policy));
    return {
      name: `${name}/${policy.name}`,
      summary: policy.summary ?? '',
      params: parametersOf(policy.params),
      example: example && formatParams(example),
    };
  });
  const { summary, params, examples: [example] = [] } = problem;
  return { name, summary, params: parametersOf(params.shape), example: example && formatParams(example), policies };
}

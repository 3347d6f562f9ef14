import { problemsOf } from '../../engines/adversary/setting.js';
import { unknownName } from '../../kernel/errors.js';
import { builtInAdversaries } from '../../registry/adversaries.js';
import { builtInClaims } from '../../registry/claims.js';
import { loadedPolicy, policyIn } from '../../registry/loaded-policy.js';
import { builtInProblem, builtInProblems } from '../../registry/problems.js';
import { adversaryExample, policyExample, problemExample } from './examples.js';
import { type ListedParameter, parametersOf } from './parameters.js';

/** One line for each problem, policy, adversary or claim. */
export interface Listed {
  /** `problem`, `policy`, `adversary` or `claim`. */
  readonly kind: 'problem' | 'policy' | 'adversary' | 'claim';
  /** The name that commands take. */
  readonly name: string;
  /** One line about it. For a claim, it is the statement. */
  readonly summary: string;
  /** The problems that a policy or an adversary is for. */
  readonly problems?: readonly string[];
  /** Its own parameters. A policy or an adversary also takes its problem's. */
  readonly params: readonly ListedParameter[];
  /** Where a claim is from. */
  readonly source?: string;
  /** The parameters at which `verify` tests a claim. */
  readonly grids?: readonly string[];
  /** A command that uses it. */
  readonly example?: string;
}

const GROUPS = new Map([
  ['problems', problems],
  ['policies', policies],
  ['adversaries', adversaries],
  ['claims', claims],
]);

/** `named` has what is called `name`. `others` has what belongs to it: a group, a problem or a paper. */
export async function listing(name: string | undefined): Promise<{ named: Listed[]; others: Listed[] }> {
  const group = GROUPS.get(name ?? '');
  if (group !== undefined) return { named: [], others: await group() };
  const all = (await Promise.all([...GROUPS.values()].map((gather) => gather()))).flat();
  if (name === undefined) return { named: [], others: all };

  const named = all.filter((item) => item.name === name || item.name.endsWith(`/${name}`));
  const others = all.filter((item) => item.name.startsWith(`${name}/`) || item.problems?.includes(name));
  if (named.length + others.length > 0) return { named, others };
  const known = all.flatMap((item) => (name.includes('/') ? item.name : item.name.split('/')));
  throw unknownName('name', name, [...GROUPS.keys(), ...known]);
}

async function problems(): Promise<Listed[]> {
  return (await builtInProblems()).map((problem) => ({
    kind: 'problem',
    name: problem.name,
    summary: problem.summary,
    params: parametersOf(problem.params.shape),
    example: problemExample(problem),
  }));
}

async function policies(): Promise<Listed[]> {
  return (await builtInProblems()).flatMap((problem) =>
    problem.policies.map((policy) => ({
      kind: 'policy',
      name: `${problem.name}/${policy.name}`,
      summary: policy.summary ?? '',
      problems: [problem.name],
      params: parametersOf(policy.params),
      example: policyExample(policyIn(problem, policy)),
    })),
  );
}

async function adversaries(): Promise<Listed[]> {
  const described = (await builtInAdversaries()).map(async (adversary): Promise<Listed> => {
    const [first] = (await builtInProblem(problemsOf(adversary)[0])).policies;
    return {
      kind: 'adversary',
      name: adversary.name,
      summary: adversary.summary ?? '',
      problems: problemsOf(adversary),
      params: parametersOf(adversary.params),
      example: adversaryExample(adversary, await loadedPolicy(first)),
    };
  });
  return Promise.all(described);
}

async function claims(): Promise<Listed[]> {
  return (await builtInClaims()).map(({ name, statement, source, parts }) => ({
    kind: 'claim',
    name,
    summary: statement,
    params: parametersOf(Object.assign({}, ...parts.map(({ part }) => part.params))),
    source,
    grids: [...new Set(parts.flatMap(({ part }) => part.grid ?? []))],
    example: `worstcase verify ${name}`,
  }));
}

import { hasStaleTables } from '../common/outside-state/stale-tables.js';
import { InputError, unknownName } from '../kernel/errors.js';
import type { Params, Problem, Subject } from '../kernel/model.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';
import { forgetLoads, isPluginPath } from './plugin.js';
import { isFile } from './plugin-sources.js';
import { builtInProblem, builtInProblems, classicNames, coreNames, problemNames } from './problems.js';

/** `./problem.ts/name`: a policy that comes with a user's problem. */
const IN_PROBLEM_FILE = /^(.+\.[cm]?[jt]s)\/([^/]+)$/;

/** A policy as a user names it. This may run the user's code: for a name from a saved file, use `builtInPolicy`. */
export async function findPolicy(name: string): Promise<LoadedPolicy> {
  if (name.startsWith('exec:')) return (await import('./exec-cache.js')).execCache(name.slice('exec:'.length));
  if (name.startsWith('npm:')) return (await import('./npm-cache.js')).npmCache(name.slice('npm:'.length));

  if (name.endsWith('.json')) return (await import('./strategy-policy.js')).loadStrategyPolicy(name);
  if (isPluginPath(name)) return (await import('./definition-files.js')).loadPolicyFile(name);

  const [, path, policy] = IN_PROBLEM_FILE.exec(name) ?? [];
  if (path === undefined) return builtInPolicy(name).catch((thrown) => suggestFile(name, thrown));
  const { problem, fingerprint } = await (await import('./definition-files.js')).loadProblemFile(path);
  const found = problem.policies.find((each) => each.name === policy);
  if (found === undefined) throw unknownName('policy', `${problem.name}/${policy}`, fullNames([problem]));
  return loadedPolicy(found, fingerprint);
}

function suggestFile(name: string, thrown: unknown): never {
  const file = [`${name}.ts`, `${name}.js`].find(isFile);
  throw file === undefined ? thrown : new InputError(`unknown policy "${name}". Did you mean the file ${file}?`);
}

/** `problem/name`, or a bare name: a paging policy's, or unique among the core problems, or else among the classics. */
export async function builtInPolicy(name: string): Promise<LoadedPolicy> {
  const [problemName, policyName] = name.includes('/') ? name.split(/\/(.*)/s) : ['paging', name];
  const likely = problemNames.includes(problemName) ? (await builtInProblem(problemName)).policies : [];
  const found = likely.find((policy) => policy.name === policyName);
  if (found !== undefined) return loadedPolicy(found);

  for (const group of [coreNames, classicNames]) {
    const policies = (await builtInProblems(group)).flatMap((problem) => problem.policies);
    const namesakes = policies.filter((policy) => policy.name === name);
    if (namesakes.length === 1) return loadedPolicy(namesakes[0]);
    if (namesakes.length > 1) {
      throw new InputError(`"${name}" could be ${namesakes.map(({ problem }) => `${problem}/${name}`).join(' or ')}`);
    }
  }
  const problems = await builtInProblems();
  const bareNames = problems.flatMap(({ policies }) => policies.map((policy) => policy.name));
  throw unknownName('policy', name, name.includes('/') ? fullNames(problems) : bareNames);
}

/** For workers: the subject that a task names, once it has been vetted. */
export async function loadSubject({ policy, params }: { policy: string; params: Params }): Promise<Subject> {
  forgetStaleTables(params);
  return vetted((await findPolicy(policy)).subject(params), policy);
}

const passed = new Set<string>();

/** For the start of a task. A memo table that was filled at other parameters must not decide a result at these. */
export function forgetStaleTables(params: Params | readonly Params[]): void {
  if (!hasStaleTables(params)) return;
  forgetLoads();
  passed.clear();
}

/** Tries a user's policy for illegal moves and hidden state. With the `path` that named it, that is done only once. */
export async function vetted<Kind extends Subject>(subject: Kind, path?: string): Promise<Kind> {
  const identity = JSON.stringify([path, subject.fingerprint, subject.params]);
  if (subject.fingerprint === undefined || subject.referee === undefined || passed.has(identity)) return subject;
  (await import('./vet/vet-policy.js')).vetPolicy(subject);
  if (path !== undefined) passed.add(identity);
  return subject;
}

function fullNames(problems: readonly Problem[]): string[] {
  return problems.flatMap((problem) => problem.policies.map((policy) => `${problem.name}/${policy.name}`));
}

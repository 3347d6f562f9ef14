import { types } from 'node:util';
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { code, parameter } from '../common/definition-fields.js';
import { InputError } from '../kernel/errors.js';
import type { Policy, Problem, Replayer } from '../kernel/model.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';
import { isPluginPath, loadPlugin, parseDefinition } from './plugin.js';
import { builtInProblem } from './problems.js';

const synchronous = code.refine((value) => !types.isAsyncFunction(value) && !types.isGeneratorFunction(value), {
  error: 'expected an ordinary function, not an async one or a generator',
});

const named = z.object({
  problem: z.union([z.string(), z.object({ name: z.string(), model: code })], "expected a problem, such as 'paging'"),
  name: z.string().min(1).max(200),
  summary: z.string().optional(),
  params: z.record(z.string(), parameter).optional(),
});
const policySchema = named.extend({
  init: synchronous,
  serve: synchronous,
  normalise: synchronous.optional(),
  requires: synchronous.optional(),
  arrive: synchronous.optional(),
  inOrder: z.boolean().optional(),
  absolute: z.boolean().optional(),
  numbered: z.boolean().optional(),
});
const replayerSchema = named.extend({ replay: code, offline: z.boolean() });

const looksLikeProblem = z.object({ model: code, policies: z.array(z.object({ name: z.string() })) });

/** `origin` says where the value came from, for the error. */
export function checkPolicy(value: unknown, origin: string): Policy | Replayer {
  const schema = typeof value === 'object' && value !== null && 'replay' in value ? replayerSchema : policySchema;
  const expected = 'a policy made with definePolicy or defineCache';
  parseDefinition<object>(schema, value, (fault) => `${origin} is not ${expected} (${fault})`);
  refuseMisspelt(Object.keys(value as object), Object.keys(schema.shape), origin);
  return value as Policy | Replayer;
}

/** A definition may have helpers of its own, but one named `normalize` would be ignored in silence. */
function refuseMisspelt(fields: readonly string[], known: readonly string[], origin: string): void {
  for (const field of fields.filter((each) => !known.includes(each))) {
    const meant = known.find((each) => distance(each.toLowerCase(), field.toLowerCase()) <= 1);
    if (meant !== undefined) throw new InputError(`${origin} has the field "${field}". Did you mean "${meant}"?`);
  }
}

export async function loadPolicyFile(path: string): Promise<LoadedPolicy> {
  const { exported, fingerprint } = await loadPlugin(path);
  if (path.startsWith('object:')) return loadedPolicy(checkPolicy(exported, 'the object given'), fingerprint);
  const problem = looksLikeProblem.safeParse(exported).data;
  if (problem)
    throw new InputError(`${path} is a problem. Name a policy, as in ${path}/${problem.policies[0]?.name ?? 'NAME'}`);
  return loadedPolicy(checkPolicy(exported, `the default export of ${path}`), fingerprint);
}

const problemSchema = z.object({
  name: z.string(),
  params: z.instanceof(z.ZodObject),
  policies: z.array(z.unknown()),
  model: code,
});

export async function loadProblemFile(path: string): Promise<{ problem: Problem; fingerprint: string }> {
  const { exported, fingerprint } = await loadPlugin(path);
  if (!problemSchema.safeParse(exported).success) {
    throw new InputError(`the default export of ${path} is not a problem made with defineProblem`);
  }
  const problem = exported as Problem;
  for (const policy of problem.policies) {
    const origin = `"${policy.name}" in ${path}`;
    if (checkPolicy(policy, origin).problem !== problem) throw new InputError(`${origin} is for another problem`);
  }
  return { problem, fingerprint };
}

/** A built-in problem's name, or the path of a user's file. */
export async function findProblem(name: string): Promise<Problem> {
  return isPluginPath(name) ? (await loadProblemFile(name)).problem : builtInProblem(name);
}

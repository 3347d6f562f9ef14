import { types } from 'node:util';
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { code, parameter } from '../common/definition-fields.js';
import { InputError } from '../kernel/errors.js';
import type { Policy, Replayer } from '../kernel/model.js';
import { type LoadedPolicy, loadedPolicy } from './loaded-policy.js';
import { loadPlugin } from './plugin.js';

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

const problemSchema = z.object({ model: code, policies: z.array(z.object({ name: z.string() })) });

/** `origin` says where the value came from, for the error. */
export function checkPolicy(value: unknown, origin: string): Policy | Replayer {
  const schema = typeof value === 'object' && value !== null && 'replay' in value ? replayerSchema : policySchema;
  const result = schema.safeParse(value);
  if (result.success) {
    refuseMisspelt(Object.keys(value as object), Object.keys(schema.shape), origin);
    return value as Policy | Replayer;
  }
  const [{ path, message }] = result.error.issues;
  const fault = path.length === 0 ? message : `"${path.join('.')}": ${message}`;
  throw new InputError(`${origin} is not a policy made with definePolicy or defineCache (${fault})`);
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
  const problem = problemSchema.safeParse(exported).data;
  if (problem)
    throw new InputError(`${path} is a problem. Name a policy, as in ${path}/${problem.policies[0]?.name ?? 'NAME'}`);
  return loadedPolicy(checkPolicy(exported, `the default export of ${path}`), fingerprint);
}

import { z } from 'zod';
import { InputError } from '../kernel/errors.js';
import type { Problem } from '../kernel/model.js';
import { isPluginPath, loadPlugin } from './plugin.js';
import { checkPolicy } from './policy-file.js';
import { builtInProblem } from './problems.js';

const problemSchema = z.object({
  name: z.string(),
  params: z.instanceof(z.ZodObject),
  policies: z.array(z.unknown()),
  model: z.custom((value) => typeof value === 'function'),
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

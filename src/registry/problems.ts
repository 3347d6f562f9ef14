import { unknownName } from '../kernel/errors.js';
import type { Problem } from '../kernel/model.js';

// Loaded on demand, so that a command pays only for the problem it uses.
const BUILT_IN = new Map<string, () => Promise<Problem>>([
  ['paging', async () => (await import('../problems/paging/index.js')).paging],
  ['reordering', async () => (await import('../problems/reordering/index.js')).reordering],
  ['generalized', async () => (await import('../problems/generalized/index.js')).generalized],
  ['checkpoint', async () => (await import('../problems/checkpoint/index.js')).checkpoint],
]);

export const problemNames: readonly string[] = [...BUILT_IN.keys()];

/** Never runs a user's code, so it is safe for a name that comes from a saved file. */
export async function builtInProblem(name: string): Promise<Problem> {
  const load = BUILT_IN.get(name);
  if (load === undefined) throw unknownName('problem', name, problemNames);
  return load();
}

export function builtInProblems(): Promise<Problem[]> {
  return Promise.all(problemNames.map(builtInProblem));
}

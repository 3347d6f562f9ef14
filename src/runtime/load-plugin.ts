import { z } from 'zod';
import { whileLoading } from '../common/guard.js';
import { loadPlugin } from '../registry/plugin.js';
import { defineTask } from './job.js';

/** Shows that a user's file can be loaded at all. */
export default defineTask({
  name: 'runtime/load-plugin',
  input: z.string(),
  async run(path): Promise<null> {
    const { exported } = await whileLoading(path, () => loadPlugin(path));
    if (Object.hasOwn(Object(exported), 'statement')) await loadSubjectsOfClaim(path);
    return null;
  },
});

/** A claim names further files, which its job loads too. */
async function loadSubjectsOfClaim(path: string): Promise<void> {
  const { findClaims } = await import('../registry/claims.js');
  const { resolvePart } = await import('../claims/claim-point.js');
  const [claim] = await findClaims(path);
  for (const { part } of claim.parts) await whileLoading(path, () => resolvePart(claim, part));
}

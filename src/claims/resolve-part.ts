import { isAbsolute, join } from 'node:path';
import type { z } from 'zod';
import type { Adversary } from '../engines/adversary/definition.js';
import { InputError } from '../kernel/errors.js';
import type { Policy, Problem } from '../kernel/model.js';
import { checkAdversary, findAdversary } from '../registry/adversaries.js';
import type { ClaimPart } from '../registry/claim.js';
import type { NamedClaim } from '../registry/claims.js';
import { findClaims } from '../registry/claims.js';
import { type LoadedPolicy, loadedPolicy, UNKNOWN_FILE } from '../registry/loaded-policy.js';
import { findPolicy } from '../registry/policies.js';
import { checkPolicy } from '../registry/policy-file.js';
import { findProblem } from '../registry/problem-file.js';

/** A part of a claim, with all that it names loaded. */
export interface ResolvedPart {
  readonly claim: NamedClaim;
  readonly part: ClaimPart;
  readonly problem: Problem;
  readonly policy?: LoadedPolicy;
  readonly versus?: LoadedPolicy;
  readonly adversary?: Adversary;
  /** The parameters that the adversary and the claim add to the problem's and the policies'. */
  readonly own: z.ZodRawShape;
  /** Every parameter that its grid may set. */
  readonly shape: z.ZodRawShape;
}

export async function resolvePart(claim: NamedClaim, part: ClaimPart): Promise<ResolvedPart> {
  const fromClaim = (name: string): string => {
    const isRelativePath = /\.([cm]?[jt]s|json)($|\/)/.test(name) && !isAbsolute(name);
    return isRelativePath && claim.folder ? join(claim.folder, name) : name;
  };
  const loadPolicy = (policy: string | Policy): Promise<LoadedPolicy> =>
    typeof policy === 'string'
      ? findPolicy(fromClaim(policy))
      : loadedPolicy(checkPolicy(policy, `the policy of ${claim.name}`), UNKNOWN_FILE);
  const adversaryOf = async (adversary: string | Adversary): Promise<Adversary> =>
    typeof adversary === 'string'
      ? findAdversary(fromClaim(adversary))
      : checkAdversary(adversary, `the adversary of ${claim.name}`);

  const policy = part.policy === undefined ? undefined : await loadPolicy(part.policy);
  const versus = 'versus' in part && part.versus ? await loadPolicy(part.versus) : undefined;
  const adversary = 'adversary' in part && part.adversary ? await adversaryOf(part.adversary) : undefined;
  const named = typeof part.problem === 'string' ? await findProblem(fromClaim(part.problem)) : part.problem;
  const problem = policy?.problem ?? named;
  if (problem === undefined || typeof problem.model !== 'function') {
    throw new InputError(`the problem of ${claim.name} is not one made with defineProblem`);
  }
  if (named !== undefined && named.name !== problem.name) {
    throw new InputError(`${claim.name} is about ${named.name}, but ${policy?.name} is a policy for ${problem.name}`);
  }

  const own = { ...adversary?.params, ...part.params };
  const shape = { ...problem.params.shape, ...versus?.shape, ...policy?.shape, ...own };
  return { claim, part, problem, policy, versus, adversary, own, shape };
}

/** Undefined if the claim has no such part. */
export async function findPart(claimName: string, partName: string | undefined): Promise<ResolvedPart | undefined> {
  const [claim] = await findClaims(claimName);
  const named = claim.parts.find(({ name }) => name === partName);
  return named && resolvePart(claim, named.part);
}

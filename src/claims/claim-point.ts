import { asPolicy } from '../common/guard.js';
import { conditionHolds } from '../common/notation/condition.js';
import type { Report } from '../common/progress.js';
import { settingOf, UnmetCondition } from '../engines/adversary/setting.js';
import type { Budget } from '../kernel/budget.js';
import { InputError } from '../kernel/errors.js';
import { checkParams, type Params, pickParams } from '../kernel/params.js';
import type { Model } from '../kernel/problem.js';
import type { Subject } from '../kernel/subject.js';
import type { ClaimPart } from '../registry/claim.js';
import { type LoadedPolicy, UnmetRequirement } from '../registry/loaded-policy.js';
import type { ResolvedPart } from './resolve-part.js';

/** A part of a claim at one point of its grid. */
export interface ClaimPoint extends ResolvedPart {
  /** As the grid gives them. */
  readonly given: Params;
  /** With every default. */
  readonly params: Params;
  readonly model: Model;
  readonly subject?: Subject;
}

export interface PolicyPoint extends ClaimPoint {
  readonly contestant: LoadedPolicy;
  readonly subject: Subject;
}

/** A point outside the claim's conditions. */
export interface Excluded {
  readonly params: Params;
  readonly reason: string;
}

/** How hard to look. */
export interface SearchEffort {
  readonly deep: boolean;
  readonly seed: number;
  readonly budget: Budget;
  readonly report: Report;
}

export function claimPointAt(resolved: ResolvedPart, given: Params): ClaimPoint | Excluded {
  const { problem, contestant, adversary, own } = resolved;
  const { shape } = problem.params;
  try {
    const subject = contestant?.subject(pickParams(given, contestant.shape));
    const model = subject?.model ?? problem.model(checkParams(shape, pickParams(given, shape)));
    const params = { ...(subject ?? model).params, ...checkParams(own, pickParams(given, own)) };
    const broken = brokenCondition(resolved, params);
    if (broken !== undefined) return { params, reason: `needs ${broken}` };
    if (adversary !== undefined) settingOf(adversary, problem, model, params);
    return { ...resolved, given, params, model, subject };
  } catch (thrown) {
    if (thrown instanceof UnmetRequirement || thrown instanceof UnmetCondition)
      return { params: given, reason: thrown.message };
    throw thrown;
  }
}

function brokenCondition({ claim, part }: ResolvedPart, params: Params): string | undefined {
  const required = asPolicy(`claim ${claim.name}`, () => part.requires?.(params));
  return required ?? conditionsOf(part).find((condition) => !conditionHolds(condition, params));
}

function conditionsOf({ when = [] }: ClaimPart): string[] {
  return [when].flat();
}

/** A cap on the pages only keeps a check finite, unless the claim's conditions speak of it. */
export function isCappedForConvenience({ part, params }: ClaimPoint): boolean {
  return params.pages !== undefined && !conditionsOf(part).some((condition) => /\bpages\b/.test(condition));
}

export function aboutPolicy(trial: ClaimPoint): PolicyPoint {
  const { contestant, subject } = trial;
  if (contestant === undefined || subject === undefined)
    throw new InputError(`claim ${trial.claim.name} needs a policy`);
  return { ...trial, contestant, subject };
}

export function isExcluded(trial: ClaimPoint | Excluded): trial is Excluded {
  return 'reason' in trial;
}

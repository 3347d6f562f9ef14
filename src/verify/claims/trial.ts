import type { Budget } from '../../core/budget.js';
import type { ClaimPart } from '../../core/claim.js';
import { InputError } from '../../core/errors.js';
import { conditionHolds } from '../../core/expression/condition.js';
import { checkParams, type Params, pickParams } from '../../core/params.js';
import type { Model } from '../../core/problem.js';
import type { Report } from '../../core/progress.js';
import type { Subject } from '../../core/subject.js';
import { type Contestant, UnmetRequirement } from '../../registry/contestant.js';
import { settingOf, UnmetCondition } from '../../simulate/adversary/setting.js';
import { asPolicy } from '../../simulate/guard.js';
import type { ResolvedPart } from './resolve-part.js';

/** A part of a claim at one point of its grid. */
export interface Trial extends ResolvedPart {
  /** As the grid gives them. */
  readonly given: Params;
  /** With every default. */
  readonly params: Params;
  readonly model: Model;
  readonly subject?: Subject;
}

export interface PolicyTrial extends Trial {
  readonly contestant: Contestant;
  readonly subject: Subject;
}

/** A point outside the claim's conditions. */
export interface Excluded {
  readonly params: Params;
  readonly reason: string;
}

/** How hard to look. */
export interface Effort {
  readonly deep: boolean;
  readonly seed: number;
  readonly budget: Budget;
  readonly report: Report;
}

export function trialAt(resolved: ResolvedPart, given: Params): Trial | Excluded {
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
export function isCappedForConvenience({ part, params }: Trial): boolean {
  return params.pages !== undefined && !conditionsOf(part).some((condition) => /\bpages\b/.test(condition));
}

export function aboutPolicy(trial: Trial): PolicyTrial {
  const { contestant, subject } = trial;
  if (contestant === undefined || subject === undefined)
    throw new InputError(`claim ${trial.claim.name} needs a policy`);
  return { ...trial, contestant, subject };
}

export function isExcluded(trial: Trial | Excluded): trial is Excluded {
  return 'reason' in trial;
}

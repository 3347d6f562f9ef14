import Fraction from 'fraction.js';
import { asPolicy } from '../common/guard.js';
import { conditionHolds } from '../common/notation/condition.js';
import { checkParams, modelAt, pickParams } from '../common/params.js';
import type { Report } from '../common/progress.js';
import { settingOf, UnmetCondition } from '../engines/adversary/setting.js';
import type { Budget } from '../kernel/budget.js';
import { InputError } from '../kernel/errors.js';
import type { Bound } from '../kernel/expression/evaluate.js';
import { namesIn } from '../kernel/expression/evaluate.js';
import { point } from '../kernel/expression/interval.js';
import type { Model, Params, Subject } from '../kernel/model.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import type { ClaimPart } from '../registry/claim.js';
import { type LoadedPolicy, UnmetRequirement } from '../registry/loaded-policy.js';
import type { ClaimedText } from '../registry/statement.js';
import { readClaimed } from '../registry/statement.js';
import type { ResolvedPart } from './resolve-part.js';

const INFINITE: Bound = { source: 'inf', infinite: true, ...point(new Fraction(10 ** 12)) };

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
  readonly policy: LoadedPolicy;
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
  const { problem, policy, adversary, own } = resolved;

  try {
    const subject = policy?.subject(pickParams(given, policy.shape));
    const model = subject?.model ?? modelAt(problem, given);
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

/** What a part claims at one point, about `subject`. A cap is part of the claim only if its conditions speak of it. */
export function statementAt<About extends Subject | BestOfAll>(
  { part, params }: ClaimPoint,
  subject: About,
  claimed: ClaimedText,
): Statement<About> {
  const { cap } = subject.model;
  const withinCap = cap && conditionsOf(part).some((condition) => namesIn(condition).includes(cap.parameter));
  if (claimed.atLeast === 'inf') return { subject, atLeast: INFINITE, withinCap };
  return { subject, ...readClaimed(claimed, params), withinCap };
}

export function aboutPolicy(at: ClaimPoint): PolicyPoint {
  const { policy, subject } = at;
  if (policy === undefined || subject === undefined) throw new InputError(`claim ${at.claim.name} needs a policy`);
  return { ...at, policy, subject };
}

export function isExcluded(at: ClaimPoint | Excluded): at is Excluded {
  return 'reason' in at;
}

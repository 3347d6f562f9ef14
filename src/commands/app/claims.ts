import type { ClaimPoint } from '../../claims/claim-point.js';
import { type PlannedCheck, planVerify } from '../../claims/plan.js';
import { type CheckHeading, titleOf, type VerifyLine } from '../../claims/verify-line.js';
import { formatParams } from '../../common/params.js';
import type { Params } from '../../kernel/model.js';
import { defineJob } from '../../runtime/job.js';
import type { PlaySide } from '../play/best-line.js';
import { verifyJob } from '../verify/command.js';

/** A bound that some claim puts on a ratio. */
export interface KnownBound {
  readonly value: string;
  /** Whom it speaks of, if that is not one policy, and the claim. */
  readonly by: string;
}

/** One row of `verify`, with what a reader wants beside it. */
export interface DescribedCheck {
  readonly heading: CheckHeading;
  /** Of the claim, and then of its part if that says something else. Empty if the check is skipped. */
  readonly statements: readonly string[];
  readonly source?: string;
  /** Where the user can play, if the check leaves no evidence: its first point, against its policy if it has one. */
  readonly game?: { readonly params: Params; readonly side: PlaySide };
  /** The bounds on this ratio: the check's own, and one from the other side if the same paper has one. */
  readonly floor?: KnownBound;
  readonly ceiling?: KnownBound;
}

/** `verify`, which first says what it will check. */
export const claimsJob = defineJob({
  options: verifyJob.options,
  async *run(options, session): AsyncGenerator<{ checks: DescribedCheck[] } | VerifyLine> {
    const checks = await planVerify(options);
    yield { checks: checks.map((check) => described(check, checks)) };
    yield* verifyJob.run(options, session);
  },
});

function described(check: PlannedCheck, all: readonly PlannedCheck[]): DescribedCheck {
  const { heading, points } = check;
  if (points.length === 0) return { heading, statements: [] };
  const [{ claim, part, given, subject }] = points;
  const candidates = [check, ...all.filter((other) => boundsTheSame(check, other))];
  const boundBy = (kinds: readonly string[]): KnownBound | undefined => {
    const found = kinds.map((kind) => candidates.find((each) => each.heading.kind === kind));
    const chosen = kinds.includes(heading.kind) ? check : found.find(Boolean);
    return chosen && knownBoundOf(chosen);
  };
  return {
    heading,
    statements: [...new Set([claim.statement, part.statement ?? claim.statement])],
    source: claim.source,
    game: { params: given, side: subject === undefined ? 'policy' : 'adversary' },
    floor: boundBy(['tight', 'lower']),
    ceiling: boundBy(['upper', 'potential']),
  };
}

function knownBoundOf({ heading, points: [{ part }] }: PlannedCheck): KnownBound {
  const scope = part.kind === 'lower' ? `${part.randomized ? 'for all' : 'if deterministic'}, by ` : 'by ';
  return { value: heading.claimed ?? '', by: scope + titleOf(heading) };
}

/** Whether `other` is a sound claim of the same paper about the ratio that `check` measures. */
function boundsTheSame(check: PlannedCheck, other: PlannedCheck): boolean {
  const paperOf = ({ heading }: PlannedCheck): string => heading.claim.split('/')[0];
  const [[own], [theirs]] = [check.points, other.points];
  if (theirs === undefined || paperOf(check) !== paperOf(other) || other.heading.erratum !== undefined) return false;
  if (!isAboutRatio(own) || !isAboutRatio(theirs) || own.problem !== theirs.problem) return false;
  if (theirs.part.kind === 'lower') return formatParams(own.model.params) === formatParams(theirs.model.params);
  const subjectText = ({ subject }: ClaimPoint): string | undefined =>
    subject && subject.name + formatParams(subject.params);
  return own.subject !== undefined && subjectText(own) === subjectText(theirs);
}

/** Strict bounds, and those against a second policy, are about other numbers. */
function isAboutRatio({ part, versus }: ClaimPoint): boolean {
  return ['upper', 'potential', 'tight', 'lower'].includes(part.kind) && !('additive' in part) && versus === undefined;
}

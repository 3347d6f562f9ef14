import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type ClaimPoint, claimPointAt, findPart, isExcluded } from '../../../claims/claim-point.js';
import { recheck } from '../../../claims/recheck.js';
import { resultFields } from '../../../claims/result-fields.js';
import { type CheckHeading, claimedValue, type VerifyLine } from '../../../claims/verify-line.js';
import { formatParams, pickParams } from '../../../common/params.js';
import { unlessLimit } from '../../../common/unless-limit.js';
import type { ReportRow } from '../../../io/export/html/report-page.js';
import { readSaved } from '../../../io/saved/saved-file.js';
import type { SavedCheck } from '../../../io/saved/saved-report.js';
import type { Budget } from '../../../kernel/budget.js';
import { demand, LimitReached } from '../../../kernel/errors.js';
import type { Sides } from '../../../kernel/statement.js';
import { builtInClaimNames } from '../../../registry/claims.js';
import { pageStory } from './page-story.js';

/** A line of a saved report, after its evidence has been through the checker or could not be. */
export interface ReportLine
  extends VerifyLine,
    Pick<SavedCheck, 'statement' | 'source'>,
    Pick<ReportRow, 'counterexample'> {
  /** Why the line is only copied from the report. This completes "since ...". */
  readonly unchecked?: string;
}

export interface ReportSetting {
  readonly folder: string;
  /** The user's claim files that may be loaded. A report never loads code by naming it. */
  readonly claims: readonly string[];
  readonly seed: number;
}

/** Throws a `Rejection` if the line's file does not fit its claim. */
export async function checkedLine(saved: SavedCheck, setting: ReportSetting, budget: Budget): Promise<ReportLine> {
  const copied = (unchecked: string): ReportLine => ({ ...saved, unchecked });
  if (saved.verdict === 'skipped' || saved.verdict === 'inconclusive') return saved;
  if (saved.verdict === 'unrefuted') return copied('a search has no certificate');
  if (saved.file === undefined) return copied('this check has no certificate');
  const path = join(setting.folder, saved.file);
  if (!existsSync(path)) return copied(`${saved.file} is missing`);
  const claim = await loadableName(saved.claim, setting.claims);
  if (claim === undefined) return copied('its claim was not passed with --claims');

  const point = await pointOf(claim, saved);
  const { part } = point;
  if ('aboutAdversary' in part && part.aboutAdversary) {
    return copied('the claim is about one adversary, and a certificate does not show whose it is');
  }
  const [entry] = await readSaved(path);
  try {
    const result = await recheck(point, entry, budget);
    if (result === undefined || (result.verdict !== 'proved' && result.verdict !== 'refuted')) {
      return copied('its file does not settle the claim');
    }
    demand(result.verdict === saved.verdict, `the claim is ${result.verdict}, not ${saved.verdict}`);
    // Only an upper bound falls to a witness.
    const isCounterexample = result.verdict === 'refuted' && result.statement?.bound !== undefined;
    const { witness, formula } = isCounterexample ? entry : { witness: undefined, formula: undefined };
    const story = witness && unlessLimit(() => pageStory(entry, result.statement as Sides, setting, budget));
    return {
      ...headingAt(point),
      ...resultFields({ ...result, witness, formula, method: saved.method }, part),
      claim: saved.claim,
      expected: saved.expected,
      names: entry.names,
      counterexample: story && { story, limit: story.witness.cycle.length > 0 ? entry.lower : undefined },
    };
  } catch (thrown) {
    if (thrown instanceof LimitReached && thrown.limit !== 'interrupt') return copied(thrown.message);
    throw thrown;
  }
}

/** What a checked line says of its claim comes from the claim, and not from the report. */
function headingAt({
  claim,
  name,
  part,
  given,
  params,
}: ClaimPoint): CheckHeading & Pick<ReportLine, 'statement' | 'source'> {
  const { kind, erratum, note, statement = claim.statement } = part;
  const records = { erratum, note, statement, source: claim.source };
  return {
    claim: claim.name,
    part: name,
    kind,
    params,
    point: formatParams(given),
    ...claimedValue(part, params),
    ...records,
  };
}

/** A user's claim is loaded from the path that was passed, which may be the same file seen from another folder. */
async function loadableName(claim: string, passed: readonly string[]): Promise<string | undefined> {
  if ((await builtInClaimNames()).includes(claim)) return claim;
  const sameName = passed.filter((path) => basename(path) === basename(claim));
  return sameName.length === 1 ? sameName[0] : sameName.find((path) => resolve(path) === resolve(claim));
}

async function pointOf(claim: string, { part, given = {}, instance }: SavedCheck): Promise<ClaimPoint> {
  const resolved = await findPart(claim, part);
  demand(resolved !== undefined, 'the claim has no such part');
  // A hunt that may vary the instance refutes the claim on the one that it found.
  const isVaried = instance !== undefined && resolved.part.kind === 'upper' && resolved.part.vary;
  const point = claimPointAt(resolved, isVaried ? { ...pickParams(given, resolved.own), ...instance } : given);
  demand(!isExcluded(point), 'the claim says nothing at these parameters');
  return point;
}

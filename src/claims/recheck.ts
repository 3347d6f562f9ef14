import type { Checked } from '../check/checked.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { compareRatios, formatRatio, ZERO } from '../kernel/ratio.js';
import type { Statement } from '../kernel/statement.js';
import { vetted } from '../registry/policies.js';
import { demandNames } from '../registry/saved-fields.js';
import { decided, type Result } from '../settle/result.js';
import { checkStatedGame, checkStatedLower, checkStatedUpper } from '../settle/saved-entry.js';
import { aboutPolicy, type ClaimPoint } from './claim-point.js';
import { lowerStatement, tightStatement, upperStatement } from './statements.js';

/**
 * What a saved entry shows about a claim at one point. Its evidence is checked under the claim's own statement, whatever
 * the entry says that it is about. Undefined if no certificate can settle such a claim. Throws a `Rejection` if it is flawed.
 */
export async function recheck(point: ClaimPoint, entry: Entry, budget: Budget): Promise<Result | undefined> {
  const { part } = point;
  if (part.kind === 'lower') {
    const statement = lowerStatement(point, part);
    return resultOf(statement, checkStatedGame(statement.subject, entry, budget, statement));
  }
  if (part.kind !== 'upper' && part.kind !== 'potential' && part.kind !== 'tight') return undefined;
  const about = aboutPolicy(point);
  await vetted(about.subject);
  const statement = part.kind === 'tight' ? tightStatement(about, part) : await upperStatement(about, part);
  demandNames(entry, about.model);
  const checked = [checkStatedLower(statement, entry, budget), checkStatedUpper(statement, entry, budget)];
  const result = resultOf(
    statement,
    checked.filter((each) => each !== undefined),
  );
  if (part.kind === 'potential')
    return { ...result, lower: undefined, value: result.upper && formatRatio(result.upper) };
  // The long-run ratio says nothing of how near a strict bound comes to failing.
  return statement.additive && !statement.strict && result.verdict === 'proved'
    ? { ...result, lower: undefined }
    : result;
}

function resultOf(statement: Statement, checked: readonly Checked[]): Result {
  const [lower = ZERO] = checked.flatMap(({ shows }) => shows.lower ?? []);
  const [upper] = checked.flatMap(({ shows }) => shows.upper ?? []).sort(compareRatios);
  return { ...decided(statement, checked), method: 'its saved evidence, checked again', lower, upper };
}

import { formatRatio, ZERO } from '../kernel/ratio.js';
import type { LowerCheck } from '../registry/claim.js';
import { settleAdversary } from '../settle/adversary.js';
import { settleGame } from '../settle/game.js';
import type { Result } from '../settle/result.js';
import { decided } from '../settle/result.js';
import type { ClaimPoint, SearchEffort } from './claim-point.js';
import { statementAt } from './claim-point.js';

/** Solves the construction against the best reply. If there is none, or it falls short, solves the whole game. */
export function checkLower(at: ClaimPoint, check: LowerCheck, { budget, report }: SearchEffort): Result {
  const { problem, model, params, adversary } = at;
  const { bound, additive, randomized, aboutAdversary } = check;
  const claimed = statementAt(at, { problem, model, params, randomized }, { atLeast: bound, additive });
  const statement = { ...claimed, strict: additive !== undefined };
  if (adversary === undefined) return settleGame(statement, budget, report);

  const forced = settleAdversary({ ...statement, adversary: adversary.name }, adversary, budget, report);
  const { lower = ZERO, verdict, failsWithinCap } = forced;
  if (verdict !== 'refuted' && !failsWithinCap) return forced;
  const escaped = { ...forced, method: `${forced.method}, which escapes it` };
  if (aboutAdversary) return escaped;
  // Another construction may reach the bound, and the whole game says nothing of randomized policies.
  if (randomized) return { ...escaped, ...decided(statement, []) };
  return { ...settleGame(statement, budget, report), detail: `${adversary.name} forces only ${formatRatio(lower)}` };
}

import { lengthText } from '../common/length-text.js';
import { pickParams } from '../common/params.js';
import { attackOf } from '../engines/adversary/attack.js';
import type { Adversary } from '../engines/adversary/definition.js';
import type { Budget } from '../kernel/budget.js';
import { type Params, requireOnline, type Subject } from '../kernel/model.js';
import { compareRatios, formatRatio, ZERO } from '../kernel/ratio.js';
import { hidesState, type Statement } from '../kernel/statement.js';
import type { Check } from '../registry/claim.js';
import { rivalParams } from '../registry/rival.js';
import type { ClaimedText } from '../registry/statement.js';
import { settleAdversary } from '../settle/adversary.js';
import { settleGame } from '../settle/game.js';
import { huntHere, type StatementAt } from '../settle/hunt.js';
import { settleRatio } from '../settle/ratio.js';
import { isObserved } from '../settle/replay-witness.js';
import { decided, isSettled, type Result } from '../settle/result.js';
import { settleWitness } from '../settle/witness.js';
import {
  type ClaimPoint,
  claimPointAt,
  isExcluded,
  type PolicyPoint,
  type SearchEffort,
  statementAt,
} from './claim-point.js';
import { lowerStatement, tightStatement, upperStatement } from './statements.js';

const EVALUATIONS = { quick: 1500, deep: 10_000 };
const PATIENCE = { quick: 15_000, deep: 150_000 };
const STRICT_LENGTH = 40;
/** The rest of the time is kept for a hunt, in case the proof does not fit. */
const SHARE_FOR_PROOF = 2 / 3;

/** Tries for a proof, and hunts where that does not fit. */
export async function checkUpper(point: PolicyPoint, check: Check<'upper'>, effort: SearchEffort): Promise<Result> {
  const { bound, additive, vary, huntOnly } = check;
  const statement = await upperStatement(point, check);
  const hunt = (): Promise<Result> => byHunting(point, { bound, additive }, effort, vary);
  if (hidesState(statement) || huntOnly !== undefined) return { ...(await hunt()), detail: huntOnly };
  const solved = bySolving(statement, effort);
  const hasMoreToShow = solved.verdict === 'proved' && (vary || additive !== undefined);
  if (isSettled(solved) && !hasMoreToShow) return solved;

  const hunted = await hunt();
  if (hunted.verdict === 'refuted') return hunted;
  if (solved.verdict !== 'proved') {
    const isSolverAhead = compareRatios(solved.lower ?? ZERO, hunted.lower ?? ZERO) > 0;
    const method = `${hunted.method}; no proof: ${solved.stopped ?? solved.method}`;
    return { ...(isSolverAhead ? solved : hunted), verdict: hunted.verdict, method };
  }
  if (vary) return { ...solved, method: `${solved.method}; over other instances, ${hunted.method}` };
  return { ...solved, lower: hunted.lower, witness: hunted.witness, formula: hunted.formula };
}

/** Plays the construction if there is one. Otherwise any lasso will do. */
export async function checkTight(point: PolicyPoint, check: Check<'tight'>, effort: SearchEffort): Promise<Result> {
  const { adversary, subject } = point;
  const claimed = { atLeast: check.bound, additive: check.additive };
  const statement = tightStatement(point, check);
  const played = adversary && byPlaying(statement, adversary, point.params, effort.budget);
  if (played && (played.verdict === 'proved' || check.aboutAdversary)) return played;
  const solved = subject.referee && bySolving(statement, effort);
  const result = solved && isSettled(solved) ? solved : await byHunting(point, claimed, effort);
  const reached = played?.lower ? formatRatio(played.lower) : 'no repeating attack';
  return { ...result, detail: adversary && `${adversary.name} reaches only ${reached}` };
}

function bySolving(statement: Statement<Subject>, { budget, report, deep }: SearchEffort): Result {
  requireOnline(statement.subject, 'be solved');
  const patience = deep ? PATIENCE.deep : PATIENCE.quick;
  const result = settleRatio(statement, { patience }, budget.part(budget.secondsLeft * SHARE_FOR_PROOF), report);
  // The long-run ratio says nothing of how near a strict bound comes to failing.
  return statement.additive === undefined || statement.strict
    ? result
    : { ...result, lower: undefined, upper: undefined };
}

function byPlaying(claimed: Statement<Subject>, adversary: Adversary, params: Params, budget: Budget): Result {
  const statement = { ...claimed, adversary: adversary.name };
  const witness = attackOf(statement.subject, adversary, params, budget).lasso;
  const method = `the lasso of ${adversary.name}, replayed`;
  if (witness.cycle.length === 0 && !statement.strict) return { ...decided(statement, []), method };
  return { ...settleWitness(statement, witness, budget), method };
}

async function byHunting(
  point: PolicyPoint,
  claimed: ClaimedText,
  effort: SearchEffort,
  vary?: boolean,
): Promise<Result> {
  const { policy, versus: rival, given, own } = point;
  const { seed, deep, budget, report } = effort;
  const statement = statementAt(point, point.subject, claimed);
  const strict = statement.additive !== undefined;
  const evals = deep ? EVALUATIONS.deep : EVALUATIONS.quick;
  const settings = { seed, evals, vary, strict, length: strict ? STRICT_LENGTH : undefined };
  // A hunt that varies the instance may change the claim's bound, or leave its conditions and so claim nothing.
  const statementOn: StatementAt = (instance) => {
    const there = claimPointAt(point, { ...pickParams(given, own), ...instance });
    const subject =
      (isExcluded(there) ? undefined : there.subject) ?? policy.subject(pickParams(instance, policy.shape));
    const versus = rival?.subject(rivalParams(subject, pickParams(instance, rival.shape)));
    return isExcluded(there) ? { subject, versus } : { ...statementAt(there, subject, claimed), versus };
  };
  const start = pickParams(given, { ...rival?.shape, ...policy.shape });
  const { best, evaluated, longestTried, stopped } = await huntHere(
    policy.subject,
    start,
    settings,
    budget,
    report,
    statementOn,
  );
  const extent = lengthText(longestTried, point.params, point.problem.resources?.online);
  const method = `hunted ${evaluated} ${strict ? 'sequences' : 'lassos'} of ${extent}`;
  if (best?.verdict === undefined) return { ...decided(statement, []), method, stopped };
  return {
    ...best,
    method: isObserved(best.measure) ? `${method}; the best is only observed growth` : method,
    entry: best.entry && { ...best.entry, bound: undefined },
  };
}

/** Solves the construction against the best reply. If there is none, or it falls short, solves the whole game. */
export async function checkLower(
  point: ClaimPoint,
  check: Check<'lower'>,
  { budget, report }: SearchEffort,
): Promise<Result> {
  const { adversary } = point;
  const { randomized, aboutAdversary } = check;
  const statement = lowerStatement(point, check);
  const wholeGame = async (): Promise<Result> =>
    randomized
      ? (await import('../settle/randomized.js')).settleRandomized(statement, budget, report)
      : settleGame(statement, budget, report);
  if (adversary === undefined) return wholeGame();

  const forced = settleAdversary({ ...statement, adversary: adversary.name }, adversary, budget, report);
  const { lower = ZERO, verdict, failsWithinCap } = forced;
  if (verdict !== 'refuted' && !failsWithinCap) return forced;
  const escaped = { ...forced, method: `${forced.method}, which escapes it` };
  if (aboutAdversary) return escaped;
  // Another construction may reach the bound.
  return { ...(await wholeGame()), detail: `${adversary.name} forces only ${formatRatio(lower)}` };
}

import type Fraction from 'fraction.js';
import { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { replayLasso } from '../../kernel/lasso/replay-lasso.js';
import type { Lasso } from '../../kernel/lasso.js';
import { onlineCost } from '../../kernel/online-cost.js';
import type { Params } from '../../kernel/params.js';
import type { Optimum } from '../../kernel/problem.js';
import { compareRatios, formatRatio, parseRatio, type Ratio, ratioOf } from '../../kernel/ratio.js';
import type { Subject } from '../../kernel/subject.js';
import { formatCost } from '../run/sequence-costs.js';
import { shrinkLasso, shrinkWhile } from '../witness/shrink-lasso.js';
import { type Aim, allowanceOf, type Find, type Finds, isAchieved, leaderOf } from './aim.js';
import type { SubjectAt } from './instances.js';
import { ratioBeyond } from './search-space.js';

const REPLAY_SECONDS = 60;

/** A witness is replayed even when the time is up, since it may not be shown otherwise. */
export function replayBudget(): Budget {
  return new Budget({ seconds: REPLAY_SECONDS });
}

/** A witness that has been shrunk and replayed. Costs are in the user's units. */
export interface Trophy {
  /** The instance, as the user would write it. */
  readonly instance: Params;
  /** The same with every default. */
  readonly params: Params;
  readonly witness: Lasso;
  readonly ratio: string;
  /** For one turn of a lasso's cycle, or for the whole of a finite sequence. */
  readonly online: string;
  readonly offline: string;
  /** (ALG − b)/OPT, if there is an additive constant b. */
  readonly adjusted?: string;
  /** Set if the ratio is only growth that was observed. */
  readonly observed?: true;
}

/** The best of the finds that survives a replay. `budget` limits only the shrinking. */
export function conclude(subjectAt: SubjectAt, aim: Aim, finds: Finds, budget: Budget): Trophy | undefined {
  const exact = finds.exact && trophyOf(subjectAt(finds.exact.params), aim, finds.exact, budget);
  const leader = leaderOf(finds);
  if (leader === undefined || leader === finds.exact || (exact && isAchieved(aim, finds))) return exact;
  const observed = trophyOf(subjectAt(leader.params), aim, leader, budget);
  if (exact === undefined || observed === undefined) return exact ?? observed;
  return compareRatios(parseRatio(observed.ratio), parseRatio(exact.ratio)) > 0 ? observed : exact;
}

function trophyOf(subject: Subject, aim: Aim, find: Find, budget: Budget): Trophy | undefined {
  const shown = (cost: Fraction | number): string => formatCost(cost, subject.model);
  const base = { instance: find.params, params: subject.params };
  try {
    if (aim.strict === undefined) {
      const witness = shrinkLasso(subject, find.witness, budget);
      const { online, offline, ratio, exact } = replayLasso(subject, witness, replayBudget());
      const costs = { online: shown(online.perTurn), offline: shown(offline.perTurn) };
      return { ...base, witness, ratio: formatRatio(ratio), ...costs, observed: exact ? undefined : true };
    }
    const witness = shrinkSequence(subject, aim, find, budget);
    const { online, optimum, adjusted } = replaySequence(subject, aim, witness, replayBudget());
    return {
      ...base,
      witness,
      ratio: formatRatio(ratioOf(online, optimum.upper)),
      online: shown(online),
      offline: shown(optimum.upper),
      adjusted: aim.strict.additive === '0' ? undefined : formatRatio(adjusted),
      observed: optimum.lower === optimum.upper ? undefined : true,
    };
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}

function shrinkSequence(subject: Subject, aim: Aim, find: Find, budget: Budget): Lasso {
  let kept: Ratio = parseRatio(find.ratio);
  return shrinkWhile(subject.model, find.witness, (simpler) => {
    if (simpler.prefix.length === 0) return false;
    const { adjusted } = replaySequence(subject, aim, simpler, budget);
    if (compareRatios(adjusted, kept) < 0) return false;
    kept = adjusted;
    return true;
  });
}

function replaySequence(
  subject: Subject,
  aim: Aim,
  { prefix }: Lasso,
  budget: Budget,
): { online: Fraction; optimum: Optimum; adjusted: Ratio } {
  budget.check();
  const online = onlineCost(subject, prefix, budget);
  const optimum = subject.model.optimum(prefix, budget);
  return { online, optimum, adjusted: ratioBeyond(allowanceOf(aim, subject.model), online, optimum.upper) };
}

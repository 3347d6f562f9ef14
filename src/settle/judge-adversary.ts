import { checkReply } from '../check/reply/check-reply.js';
import type { Report } from '../common/progress.js';
import type { Adversary } from '../engines/adversary/definition.js';
import { AdversaryMachine } from '../engines/adversary/opponent.js';
import { type AdversaryKind, settingOf, UnmetCondition } from '../engines/adversary/setting.js';
import { forcedRatio } from '../engines/reply/forced-ratio.js';
import type { BestPolicy } from '../engines/reply/reply.js';
import { yaoBound } from '../engines/reply/yao.js';
import { formatCost } from '../engines/run/sequence-costs.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { type Bound, compareToBound } from '../kernel/expression/bound.js';
import { offlineTurnCost } from '../kernel/lasso/offline-turns.js';
import { type Params, pickParams } from '../kernel/params.js';
import type { Model, Problem } from '../kernel/problem.js';
import { formatRatio, parseRatio } from '../kernel/ratio.js';
import type { Verdict } from '../kernel/verdict.js';

const TURNS_TO_REPLAY = 1000;

/** An adversary against the best reply. The checker has accepted `lower`. */
export interface CheckedReply {
  readonly kind: AdversaryKind;
  /** The problem's and the adversary's own. */
  readonly params: Params;
  readonly lower: string;
  /** Unless it is, the adversary may force more. */
  readonly exact: boolean;
  readonly states: number;
  readonly best?: BestPolicy;
  readonly entry?: Entry;
  readonly stopped?: string;
}

export interface AdversaryJudgement {
  readonly verdict: Verdict;
  readonly lower: string;
  readonly states: number;
  readonly method: string;
  /** Set if a policy holds the construction below the claim. The claim itself may still be true. */
  readonly escapes?: true;
  readonly stopped?: string;
  readonly entry?: Entry;
}

/** Whether the construction shows that every policy is at least `atLeast`. Its own parameters are picked from `params`. */
export async function judgeAdversary(
  problem: Problem,
  model: Model,
  adversary: Adversary,
  params: Params,
  { atLeast, randomized }: { readonly atLeast: Bound; readonly randomized: boolean },
  budget: Budget,
  report: Report,
): Promise<AdversaryJudgement> {
  let reply: CheckedReply;
  try {
    reply = await checkedReply(problem, model, adversary, params, budget, report);
  } catch (thrown) {
    if (thrown instanceof UnmetCondition) return { verdict: 'skipped', lower: '0', states: 0, method: thrown.message };
    throw thrown;
  }
  const { kind, lower, states, stopped, entry } = reply;
  const method = kind === 'random' ? `Yao's bound for ${adversary.name}` : `${adversary.name} against the best reply`;
  const open = { verdict: 'inconclusive', lower, states, method, stopped, entry } as const;
  if (randomized && kind === 'adaptive') {
    return { ...open, method: `${method}, which binds only deterministic policies` };
  }
  const verdict = judgeConstruction(reply, atLeast);
  if (verdict === 'refuted') return { ...open, method: `${method}, which escapes it`, escapes: true };
  return { ...open, verdict };
}

/** The verdict on "this adversary forces `atLeast`". */
export function judgeConstruction({ lower, exact }: CheckedReply, atLeast: Bound): Verdict {
  const standing = compareToBound(parseRatio(lower), atLeast);
  if (standing === 'equal' || standing === 'above') return 'proved';
  return standing === 'below' && exact ? 'refuted' : 'inconclusive';
}

/** Solves, then has the checker go over the certificate. At a limit, `lower` is 0. */
export async function checkedReply(
  problem: Problem,
  model: Model,
  adversary: Adversary,
  given: Params,
  budget: Budget,
  report: Report,
): Promise<CheckedReply> {
  const opponent = new AdversaryMachine(adversary, model, settingOf(adversary, problem, model, given));
  const { kind, params } = opponent;
  let states = 0;
  const follow: Report = (progress) => {
    states = progress.states ?? states;
    report(progress);
  };
  try {
    const reply = (kind === 'adaptive' ? forcedRatio : yaoBound)(model, opponent, budget, follow);
    const lower = formatRatio(reply.lower);
    const entry: Entry = {
      kind: 'game',
      problem: problem.name,
      params: model.params,
      lower,
      adversary: adversary.name,
      adversaryParams: adversary.params && pickParams(params, adversary.params),
      ...reply.evidence,
    };
    follow({ stage: 'checking the certificate', states: reply.states });
    const { valid, reason } = await checkReply(entry, model, budget);
    if (!valid) throw new Error(`the checker rejects the certificate of ${adversary.name}: ${reason}`);
    replayOptimum(reply.best, model, budget);
    return { kind, params, lower, exact: reply.exact, states, best: reply.best, entry };
  } catch (thrown) {
    if (thrown instanceof LimitReached)
      return { kind, params, lower: '0', exact: false, states, stopped: thrown.message };
    throw thrown;
  }
}

/** The certificate shows that no reply does better. This confirms that the best one does as well as is said. */
function replayOptimum({ witness, offline }: BestPolicy, model: Model, budget: Budget): void {
  if (witness === undefined) return;
  const { perTurn, exact } = offlineTurnCost(model, witness, TURNS_TO_REPLAY, budget);
  if (!exact || formatCost(perTurn, model) === offline) return;
  throw new Error(`the two work functions disagree on the cycle ${witness.cycle.join(' ')}`);
}

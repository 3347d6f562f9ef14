import Fraction from 'fraction.js';
import { checkEvidence } from '../check/check-evidence.js';
import { usesNormalise } from '../registry/vet/vet-normalise.js';
import { asPolicy } from '../common/guard.js';
import { AdaptiveGame, type Choice, type Position } from '../engines/ratio/adaptive-game.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { InputError, LimitReached } from '../kernel/errors.js';
import type { Bound } from '../kernel/expression/bound.js';
import { greatest } from '../kernel/expression/interval.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Page } from '../kernel/page.js';
import type { Params } from '../kernel/params.js';
import { formatRatio, fractionText, leastCommonMultiple, safeInteger, ZERO } from '../kernel/ratio.js';
import type { OnlineSubject } from '../kernel/subject.js';
import type { Verdict } from '../kernel/verdict.js';
import { entryHeading } from './entry-heading.js';

export interface PotentialClaim {
  readonly bound: Bound;
  /** In users' units: a whole number, or exact text such as `'3/2'`. */
  potential(state: never, offline: readonly Page[], params: Params): number | string;
}

export interface PotentialJudgement {
  /** `refuted` is about this potential. The bound may still hold by another. */
  readonly verdict: Verdict;
  readonly states: number;
  readonly method: string;
  /** The constant that the potential gives, in users' units. */
  readonly additive?: Fraction;
  /** The requests up to and including the first transition that fails. */
  readonly witness?: Lasso;
  /** The terms of the inequality there. */
  readonly detail?: string;
  readonly stopped?: string;
  readonly entry?: Entry;
}

/**
 * Checks ALG + ΔΦ ≤ bound · OPT on every transition, in expectation if the policy is randomized.
 * It ends only if the states are finitely many, and Φ is then bounded below. A limit never throws.
 */
export function judgePotential(subject: OnlineSubject, claim: PotentialClaim, budget: Budget): PotentialJudgement {
  const game = new AdaptiveGame(subject, budget);
  const values: Fraction[] = [];
  const summary = (): Pick<PotentialJudgement, 'states' | 'method'> => ({
    states: values.length,
    method: `the amortised inequality on ${values.length} states`,
  });
  try {
    let index = 0;
    for (const position of game.explore()) {
      for (const added of game.positions.slice(values.length)) values.push(valueAt(added, game, subject, claim));
      const before = values[index++];
      for (const choice of position.choices) {
        const failure = failureOf(choice, before, values, claim.bound, subject.model.costScale);
        if (failure !== undefined) return { ...failure, ...summary(), witness: game.sequenceTo(position, choice) };
      }
    }
    const entry = certificateOf(subject, game, values, claim.bound);
    const additive = checkEvidence(subject, undefined, entry, budget)?.additive;
    return { verdict: 'proved', ...summary(), additive, entry };
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { verdict: 'inconclusive', ...summary(), stopped: thrown.message };
  }
}

function valueAt(position: Position, game: AdaptiveGame, subject: OnlineSubject, claim: PotentialClaim): Fraction {
  const { model, name, params } = subject;
  const held = model.offline.picture(position.config).held.map((request) => model.page(request));
  const state = game.ownState(position) as never;
  const value: unknown = asPolicy(`${name}'s potential`, () => claim.potential(state, held, params));
  if (Number.isSafeInteger(value) || fractionText.safeParse(value).success) return new Fraction(value as string);
  const given = typeof value === 'object' && value !== null ? 'an object' : String(value);
  throw new InputError(`the potential returned ${given}. It must be a whole number, or exact text such as '3/2'`);
}

function failureOf(
  choice: Choice,
  before: Fraction,
  values: readonly Fraction[],
  bound: Bound,
  costScale: number,
): Pick<PotentialJudgement, 'verdict' | 'detail'> | undefined {
  const online = new Fraction(choice.online, choice.odds).div(costScale);
  const offline = new Fraction(choice.offline, costScale);
  const weighted = choice.targets.map((target, outcome) => values[target].mul(choice.chances[outcome]));
  const after = weighted.reduce((sum, term) => sum.add(term)).div(choice.odds);
  const amortised = online.add(after).sub(before);
  if (amortised.lte(bound.low.mul(offline))) return undefined;
  const [paid, from, to, sum, optimum] = [online, before, after, amortised, offline].map(formatRatio);
  return {
    verdict: amortised.gt(bound.high.mul(offline)) ? 'refuted' : 'inconclusive',
    detail:
      `on the last request the policy pays ${paid} and the potential goes from ${from} to ${to}, ` +
      `which makes ${sum}, while the offline side pays ${optimum}`,
  };
}

/** The claim's potential, raised by a constant so that it also pays for ending the sequence anywhere. */
function certificateOf(subject: OnlineSubject, game: AdaptiveGame, values: readonly Fraction[], bound: Bound): Entry {
  const ratio = bound.low;
  const shortfalls = game.positions.flatMap(({ finishing }, index) => {
    const owed = finishing?.online.sub(ratio.mul(finishing.offline)).div(subject.model.costScale);
    return owed?.sub(values[index]) ?? [];
  });
  const shift = greatest([ZERO.sub(values[0]), ...shortfalls]);
  const denominator = values.map(({ d }) => Number(d)).reduce(leastCommonMultiple, subject.model.costScale);
  const wholeShift = shift.mul(denominator).ceil();
  const whole = values.map((value) => safeInteger(value.mul(denominator).add(wholeShift).valueOf()));
  return {
    ...entryHeading('ratio', subject, undefined, bound),
    lower: '0',
    upper: formatRatio(ratio),
    additive: formatRatio(new Fraction(whole[0], denominator)),
    potential: { normalised: usesNormalise(subject), ...game.potential(ratio, whole, denominator) },
  };
}

import Fraction from 'fraction.js';
import { asPolicy } from '../common/guard.js';
import { formatBound, leastCommonMultiple } from '../common/numbers.js';
import { type AdaptiveChoice, AdaptiveGame, type AdaptivePosition } from '../engines/ratio/adaptive-game.js';
import type { Potential } from '../engines/ratio/upper-bound.js';
import type { Budget } from '../kernel/budget.js';
import { InputError, LimitReached } from '../kernel/errors.js';
import type { Bound } from '../kernel/expression/evaluate.js';
import { greatest } from '../kernel/expression/interval.js';
import type { OnlineSubject } from '../kernel/model.js';
import { formatRatio, fractionText, safeInteger, ZERO } from '../kernel/ratio.js';
import { type Statement, usesNormalise } from '../kernel/statement.js';
import type { Check } from '../registry/claim.js';
import { assumedByProof } from './doubts.js';
import { assumedBy, checkOwn, decided, type Result, ratioEntry } from './result.js';

/** In users' units: a whole number, or exact text such as `'3/2'`. */
type PotentialFunction = Check<'potential'>['potential'];

/**
 * Checks ALG + ΔΦ ≤ bound · OPT on every transition, in expectation if the policy is randomized.
 * It ends only if the states are finitely many, and Φ is then bounded below. A limit never throws.
 * `refuted` is about this potential: the bound may still hold by another.
 */
export function settlePotential(
  statement: Statement<OnlineSubject> & { readonly bound: Bound },
  potential: PotentialFunction,
  budget: Budget,
): Result {
  const { subject, bound } = statement;
  const game = new AdaptiveGame(subject, budget);
  const values: Fraction[] = [];
  const summary = (): Pick<Result, 'states' | 'method'> => ({
    states: values.length,
    method: `the amortised inequality on ${values.length} states`,
  });
  try {
    assumedByProof(statement, budget);
    let index = 0;
    for (const position of game.explore()) {
      for (const added of game.positions.slice(values.length)) values.push(valueAt(added, game, subject, potential));
      const before = values[index++];
      for (const choice of position.choices) {
        const failure = failureOf(choice, before, values, bound, subject.model.costScale);
        if (failure !== undefined) return { ...failure, ...summary(), witness: game.sequenceTo(position, choice) };
      }
    }
    const table = { normalised: usesNormalise(statement), ...tableOf(game, values, bound.low) };
    const checked = checkOwn(statement, { kind: 'potential', table }, budget);
    const additive = formatRatio(checked.shows.additive ?? ZERO);
    const assumes = assumedBy([checked]);
    const entry = ratioEntry(statement, { lower: '0', upper: table.ratio, additive, potential: table, assumes });
    return { ...decided(statement, [checked]), ...summary(), value: formatBound(bound), entry };
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { ...decided(statement, []), ...summary(), stopped: thrown.message };
  }
}

function valueAt(
  position: AdaptivePosition,
  game: AdaptiveGame,
  subject: OnlineSubject,
  potential: PotentialFunction,
): Fraction {
  const { model, name, params } = subject;
  const held = model.offline.picture(position.config).held.map((request) => model.page(request));
  const state = game.ownState(position) as never;
  const value: unknown = asPolicy(`${name}'s potential`, () => potential(state, held, params));
  if (Number.isSafeInteger(value) || fractionText.safeParse(value).success) return new Fraction(value as string);
  const given = typeof value === 'object' && value !== null ? 'an object' : String(value);
  throw new InputError(`the potential returned ${given}. It must be a whole number, or exact text such as '3/2'`);
}

function failureOf(
  choice: AdaptiveChoice,
  before: Fraction,
  values: readonly Fraction[],
  bound: Bound,
  costScale: number,
): Pick<Result, 'verdict' | 'detail'> | undefined {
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
function tableOf(game: AdaptiveGame, values: readonly Fraction[], ratio: Fraction): Potential {
  const { costScale } = game.model;
  const shortfalls = game.positions.flatMap(({ finishing }, index) => {
    const owed = finishing?.online.sub(ratio.mul(finishing.offline)).div(costScale);
    return owed?.sub(values[index]) ?? [];
  });
  const shift = greatest([ZERO.sub(values[0]), ...shortfalls]);
  const denominator = values.map(({ d }) => Number(d)).reduce(leastCommonMultiple, costScale);
  const wholeShift = shift.mul(denominator).ceil();
  const whole = values.map((value) => safeInteger(value.mul(denominator).add(wholeShift).valueOf()));
  return game.potential(ratio, whole, denominator);
}

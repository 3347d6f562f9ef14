import { isDeepStrictEqual } from 'node:util';
import Fraction from 'fraction.js';
import { z } from 'zod';
import { Checked } from '../check/checked.js';
import type { LargeWork } from '../common/large-work.js';
import { requireWitness } from '../common/legal-input.js';
import { readFormula, writtenOut } from '../common/notation/lasso-formula.js';
import { quantityOf, type RatioKind } from '../common/ratio-kind.js';
import type { Entry } from '../io/saved/entry.js';
import { parseEvidence } from '../io/saved/saved-file.js';
import type { Budget } from '../kernel/budget.js';
import { demand, LimitReached, Rejection } from '../kernel/errors.js';
import {
  type Evidence,
  potentialTableSchema,
  randomizedDefenceSchema,
  type Strategy,
  sourceEvidenceSchema,
  strategiesSchema,
} from '../kernel/evidence.js';
import type { Subject } from '../kernel/model.js';
import { compareRatios, formatRatio, fractionText, parseRatio, ratioText, ZERO } from '../kernel/ratio.js';
import type { RenamedLasso } from '../kernel/renamed-lasso.js';
import { forcedBy } from '../kernel/robust.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import { type StatedParams, statedParams } from '../registry/rival.js';
import { savedGameStatement } from '../registry/saved-game-statement.js';
import { type Supplied, savedGame, savedStatement } from '../registry/saved-statement.js';
import { checkWitness, isLargeCache, replayLiteral, replayWitness } from './replay-witness.js';
import { assumedBy } from './result.js';
import { startSharing } from './shared-check.js';

const potentialSchema = z.object({ potential: potentialTableSchema.optional() });
const gameSchema = strategiesSchema.extend({ lower: ratioText, upper: ratioText.optional() });
const sourceSchema = sourceEvidenceSchema.extend({
  lower: ratioText,
  upper: z.undefined('an adversary shows no upper bound').optional(),
});
const randomizedSchema = gameSchema.extend({ randomizedDefence: randomizedDefenceSchema.optional() });

/** What the checker took an entry to be about, defaults included, and what it assumed. */
export interface Accepted extends StatedParams, Pick<RatioKind, 'quantity'> {
  readonly assumes?: string[];
}

/** Throws a `Rejection` or an `InputError` unless all that the entry states is what its evidence shows. */
export async function checkEntry(
  entry: Entry,
  supplied: Supplied,
  budget: Budget,
  threads?: LargeWork['threads'],
): Promise<Accepted> {
  if (entry.kind === 'markov') return (await import('./saved-rate.js')).checkStatedRate(entry, supplied, budget);
  if (entry.kind === 'game') {
    const subject = await savedGame(entry, supplied);
    const assumes = assumedBy(checkStatedGame(subject, entry, budget));
    return { params: subject.params, quantity: quantityOf(subject.model), assumes };
  }
  const statement = await savedStatement(entry, supplied);
  const checked = [checkStatedLower(statement, entry, budget), checkStatedUpper(statement, entry, budget, threads)];
  const assumes = assumedBy(checked.flatMap((each) => each ?? []));
  return { ...statedParams(statement), quantity: quantityOf(statement.subject.model), assumes };
}

/** Throws a `Rejection` unless the entry's witness shows its `lower`. */
export function checkStatedLower(statement: Statement<Subject>, entry: Entry, budget: Budget): Checked | undefined {
  const { kind, lower, observed = false } = entry;
  const witness = lassoIn(entry, statement.subject);
  if (witness === undefined) {
    demand(kind === 'ratio' && lower === '0', 'it has no witness');
    return undefined;
  }
  const isSequence = witness.cycle.length === 0;
  const isBound = !observed && (statement.strict === true || !isSequence);
  demand(kind === 'witness' || isBound, 'only a lasso that repeats bounds a ratio');
  requireWitness(statement.subject.model, witness);
  if (lower === undefined) return undefined;
  const stated = parseRatio(lower);
  if (statement.strict && isSequence) {
    const { checked } = checkWitness(statement, witness, budget);
    const shown = checked.shows.lower ?? ZERO;
    demand(compareRatios(shown, stated) === 0, `the witness shows ${formatRatio(shown)}, not ${lower}`);
    return checked;
  }
  const first = replayWitness(statement, witness, budget, stated);
  // In a large cache, the slow way may have seen a state come back where the quick one does not.
  const fallsShort = !first.measure.exact && !observed && isLargeCache(statement) && entry.formula === undefined;
  const { checked, measure } = fallsShort ? replayLiteral(statement, witness, budget, stated) : first;
  // The search for a schedule may get further than it did when the file was saved.
  if (checked.shows.measure?.lowerBound && compareRatios(measure.ratio, stated) >= 0) return checked;
  // Growth may also have been observed beside a work function that had not come back.
  const needsWorkFunction = observed && entry.formula === undefined && compareRatios(measure.ratio, stated) !== 0;
  const { ratio, exact } = needsWorkFunction ? checkWitness(statement, witness, budget).measure : measure;
  if (!exact && isSequence) throw new LimitReached('size', 'the exact optimum of the witness is out of reach');
  const { outsideState } = checked.doubts;
  const cause = outsideState === undefined ? '' : `: ${outsideState}`;
  demand(compareRatios(ratio, stated) === 0, `the witness has ratio ${formatRatio(ratio)}, not ${lower}${cause}`);
  demand(exact || observed, `the costs of the witness were not seen to repeat${cause}`);
  return checked;
}

/** The entry's witness. If it has both a formula and literal requests, they must agree. */
export function lassoIn({ witness, formula }: Entry, { model, params }: Subject): RenamedLasso | undefined {
  if (formula === undefined) return witness;
  const { lasso } = readFormula(formula, model, params);
  demand(witness === undefined || isDeepStrictEqual(witness, writtenOut(lasso)), 'its witness is not its formula');
  return lasso;
}

/** Throws a `Rejection` unless the entry's potential shows its `upper` and `additive`. */
export function checkStatedUpper(
  statement: Statement<Subject>,
  entry: Entry,
  budget: Budget,
  threads?: LargeWork['threads'],
): Checked | undefined {
  const { kind, upper, additive } = entry;
  const { potential: table } = parseEvidence(potentialSchema, entry, 'the entry');
  if (upper === undefined || upper === 'inf') {
    // In a witness, the constant belongs to the bound that was being tested.
    demand(
      kind === 'witness' || entry.strict === true || additive === undefined,
      'it has an additive constant but no finite upper bound',
    );
    demand(table === undefined, 'it has a potential but no finite upper bound');
    return undefined;
  }
  demand(table !== undefined, `it has no potential for the upper bound ${upper}`);
  demand(new Fraction(table.ratio).equals(upper), `the potential is for ${table.ratio}, not ${upper}`);
  // A problem of the user's own stays in this thread, where it is watched.
  const shareOut = threads && !statement.subject.model.authored ? startSharing(table, { threads }) : undefined;
  const checked = Checked.from(statement, { kind: 'potential', table }, budget, shareOut);
  const constant = checked.shows.additive as Fraction;
  const fits = (stated: string): boolean => (entry.strict ? constant.lte(stated) : constant.equals(stated));
  const isAsStated = additive === undefined || (fractionText.safeParse(additive).success && fits(additive));
  demand(isAsStated, `the potential gives the additive constant ${formatRatio(constant)}, not ${additive}`);
  return checked;
}

/**
 * Throws a `Rejection` or a `DamagedFile` unless a `game` entry shows its bounds. It needs no adversary's code.
 * With `claimed`, the evidence must hold in that game, whichever the entry names.
 */
export function checkStatedGame(subject: BestOfAll, entry: Entry, budget: Budget, claimed?: Statement): Checked[] {
  if (entry.adversary !== undefined && entry.source !== undefined) {
    const source = parseEvidence(sourceSchema, entry, 'the certificate');
    const statement = claimed ?? savedGameStatement(subject, { additive: entry.additive });
    return [Checked.from(statement, { kind: 'source', source, ratio: parseRatio(source.lower) }, budget)];
  }
  if (entry.randomized) return checkStatedRandomized(subject, entry, budget, claimed);
  const game = parseEvidence(gameSchema, entry, 'the certificate');
  const { attack, defence, additive, robust, lower, attackRatio = lower, upper = 'inf' } = game;
  demand(!additive?.startsWith('-'), 'the additive constant is negative');
  demand(!upper.startsWith('-'), 'the upper bound is negative');
  const statement = claimed ?? savedGameStatement(subject, { additive, robust });
  const isAsStated = compareRatios(forcedBy(parseRatio(attackRatio), statement), parseRatio(lower)) === 0;
  demand(isAsStated || lower === '0', `an attack that forces ${attackRatio} does not show ${lower}`);
  const stated = (kind: 'attack' | 'defence', ratio: string, strategy?: Strategy): Evidence | undefined =>
    strategy && { kind, strategy, ratio: parseRatio(ratio) };
  const [isAnyLower, isAnyUpper] = [compareRatios(parseRatio(lower), ZERO) > 0, upper !== 'inf'];
  return [
    checkSide("the adversary's strategy", stated('attack', attackRatio, attack), isAnyLower, statement, budget),
    checkSide("the player's strategy", stated('defence', upper, defence), isAnyUpper, statement, budget),
  ].flat();
}

/** The player's side of a randomized game may be a deterministic strategy. */
function checkStatedRandomized(subject: BestOfAll, entry: Entry, budget: Budget, claimed?: Statement): Checked[] {
  const game = parseEvidence(randomizedSchema, entry, 'the certificate');
  const { randomizedDefence: policy, defence: strategy, additive } = game;
  const [lower, upper] = [parseRatio(game.lower), parseRatio(game.upper ?? 'inf')];
  demand(!additive?.startsWith('-'), 'the additive constant is negative');
  demand(compareRatios(upper, ZERO) >= 0, 'the upper bound is negative');
  demand(policy === undefined || strategy === undefined, 'it has two policies');
  const statement = claimed ?? savedGameStatement(subject, { additive });
  const source = entry.source === undefined ? undefined : parseEvidence(sourceEvidenceSchema, entry, 'the certificate');
  const below: Evidence | undefined = source && { kind: 'source', source, ratio: lower };
  let above: Evidence | undefined = strategy && { kind: 'defence', strategy, ratio: upper };
  if (policy !== undefined) {
    demand(upper !== 'inf', 'it has a policy but no finite upper bound');
    above = { kind: 'randomizedDefence', policy, ratio: upper };
  }
  return [
    checkSide('the source', below, compareRatios(lower, ZERO) > 0, statement, budget),
    checkSide("the player's policy", above, upper !== 'inf', statement, budget),
  ].flat();
}

function checkSide(
  name: string,
  evidence: Evidence | undefined,
  isNeeded: boolean,
  statement: Statement,
  budget: Budget,
): Checked[] {
  try {
    demand(evidence !== undefined || !isNeeded, 'it is missing');
    return evidence === undefined ? [] : [Checked.from(statement, evidence, budget)];
  } catch (thrown) {
    throw thrown instanceof Rejection ? new Rejection(`${name}: ${thrown.message}`) : thrown;
  }
}

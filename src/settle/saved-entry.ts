import Fraction from 'fraction.js';
import { z } from 'zod';
import { Checked } from '../check/checked.js';
import type { CheckedPotential } from '../check/potential/check-potential.js';
import type { Entry } from '../io/saved/entry.js';
import { parseEvidence } from '../io/saved/saved-file.js';
import type { Budget } from '../kernel/budget.js';
import { demand, LimitReached, Rejection } from '../kernel/errors.js';
import { potentialTableSchema, sourceEvidenceSchema, strategiesSchema } from '../kernel/evidence.js';
import { unroll } from '../kernel/lasso.js';
import type { Subject } from '../kernel/model.js';
import { compareRatios, formatRatio, fractionText, parseRatio, ratioText, ZERO } from '../kernel/ratio.js';
import type { BestOfAll, Statement } from '../kernel/statement.js';
import { type Supplied, savedGame, savedStatement } from '../registry/saved-statement.js';
import { checkWitness, replayWitness } from './replay-witness.js';

const potentialSchema = z.object({ potential: potentialTableSchema.optional() });
const gameSchema = strategiesSchema.extend({ lower: ratioText, upper: ratioText.optional() });
const sourceSchema = sourceEvidenceSchema.extend({
  lower: ratioText,
  upper: z.undefined('an adversary shows no upper bound').optional(),
});

/** Throws a `Rejection` or an `InputError` unless every number that the entry states is what its evidence shows. */
export async function checkEntry(entry: Entry, supplied: Supplied, budget: Budget): Promise<void> {
  if (entry.kind === 'game') return checkStatedGame(await savedGame(entry, supplied), entry, budget);
  const statement = await savedStatement(entry, supplied);
  checkStatedLower(statement, entry, budget);
  checkStatedUpper(statement, entry, budget);
}

/** Throws a `Rejection` unless the entry's witness shows its `lower`. */
export function checkStatedLower(statement: Statement<Subject>, entry: Entry, budget: Budget): void {
  const { kind, lower, witness, observed = false } = entry;
  if (witness === undefined) {
    demand(kind === 'ratio' && lower === '0', 'it has no witness');
    return;
  }
  demand(kind === 'witness' || (witness.cycle.length > 0 && !observed), 'only a lasso that repeats bounds a ratio');
  for (const request of new Set(unroll(witness, 1))) statement.subject.model.validate(request);
  if (lower === undefined) return;
  const stated = parseRatio(lower);
  const { checked, measure } = replayWitness(statement, witness, budget, stated);
  // The search for a schedule may get further than it did when the file was saved.
  if (checked.shows.measure?.lowerBound && compareRatios(measure.ratio, stated) >= 0) return;
  // Growth may also have been observed beside a work function that had not come back.
  const needsWorkFunction = observed && compareRatios(measure.ratio, stated) !== 0;
  const { ratio, exact } = needsWorkFunction ? checkWitness(statement, witness, budget).measure : measure;
  if (!exact && witness.cycle.length === 0)
    throw new LimitReached('size', 'the exact optimum of the witness is out of reach');
  demand(compareRatios(ratio, stated) === 0, `the witness has ratio ${formatRatio(ratio)}, not ${lower}`);
  demand(exact || observed, 'the costs of the witness were not seen to repeat');
}

/** Throws a `Rejection` unless the entry's potential shows its `upper` and `additive`. Returns it, if there is one. */
export function checkStatedUpper(
  statement: Statement<Subject>,
  entry: Entry,
  budget: Budget,
): CheckedPotential | undefined {
  const { kind, upper, additive } = entry;
  const { potential: table } = parseEvidence(potentialSchema, entry, 'the entry');
  if (upper === undefined || upper === 'inf') {
    // In a witness, the constant belongs to the bound that was being tested.
    demand(kind === 'witness' || additive === undefined, 'it has an additive constant but no finite upper bound');
    demand(table === undefined, 'it has a potential but no finite upper bound');
    return undefined;
  }
  demand(table !== undefined, `it has no potential for the upper bound ${upper}`);
  demand(new Fraction(table.ratio).equals(upper), `the potential is for ${table.ratio}, not ${upper}`);
  const potential = Checked.from(statement, { kind: 'potential', table }, budget).shows.potential as CheckedPotential;
  const isAsStated =
    additive === undefined || (fractionText.safeParse(additive).success && potential.additive.equals(additive));
  demand(isAsStated, `the potential gives the additive constant ${formatRatio(potential.additive)}, not ${additive}`);
  return potential;
}

/** Throws a `Rejection` or a `DamagedFile` unless a `game` entry shows its bounds. It needs no adversary's code. */
export function checkStatedGame(subject: BestOfAll, entry: Entry, budget: Budget): void {
  if (entry.adversary !== undefined && entry.source !== undefined) {
    const source = parseEvidence(sourceSchema, entry, 'the certificate');
    Checked.from({ subject }, { kind: 'source', source, ratio: parseRatio(source.lower) }, budget);
    return;
  }
  const { attack, defence, additive, lower, upper = 'inf' } = parseEvidence(gameSchema, entry, 'the certificate');
  demand(!additive?.startsWith('-'), 'the additive constant is negative');
  const statement = { subject, additive: additive === undefined ? undefined : new Fraction(additive) };
  const sides = [
    ['attack', attack, lower, compareRatios(parseRatio(lower), ZERO) <= 0, "the adversary's strategy"],
    ['defence', defence, upper, upper === 'inf', "the player's strategy"],
  ] as const;
  for (const [kind, strategy, ratio, isTrivial, name] of sides) {
    try {
      if (strategy === undefined) demand(isTrivial, 'it is missing');
      else Checked.from(statement, { kind, strategy, ratio: parseRatio(ratio) }, budget);
    } catch (thrown) {
      throw thrown instanceof Rejection ? new Rejection(`${name}: ${thrown.message}`) : thrown;
    }
  }
}

import Fraction from 'fraction.js';
import type { Budget } from '../kernel/budget.js';
import { type Lasso, unroll } from '../kernel/lasso.js';
import type { PotentialTable } from '../kernel/potential-table.js';
import { compareRatios, formatRatio, fractionText, parseRatio } from '../kernel/ratio.js';
import { requireOnline, type Subject } from '../kernel/subject.js';
import { checkNormalise, usesNormalise } from '../registry/vet/vet-normalise.js';
import { type CheckedPotential, checkPotential } from './check-potential.js';
import { measureWitness } from './measure-witness.js';
import { demand } from './rejection.js';

/** What a saved result claims about a policy, and what it offers for that. */
export interface Evidence {
  readonly kind: string;
  readonly lower?: string;
  readonly upper?: string;
  readonly additive?: string;
  readonly witness?: Lasso;
  readonly observed?: boolean;
  readonly potential?: PotentialTable;
}

/** Throws a `Rejection` unless every claim holds. Returns the potential, if there is one. */
export function checkEvidence(
  subject: Subject,
  versus: Subject | undefined,
  evidence: Evidence,
  budget: Budget,
): CheckedPotential | undefined {
  checkLower(subject, versus, evidence, budget);
  return checkUpper(subject, versus, evidence, budget);
}

function checkLower(subject: Subject, versus: Subject | undefined, evidence: Evidence, budget: Budget): void {
  const { kind, lower, witness, observed = false } = evidence;
  if (witness === undefined) {
    demand(kind === 'ratio' && lower === '0', 'it has no witness');
    return;
  }
  demand(kind === 'witness' || (witness.cycle.length > 0 && !observed), 'only a lasso that repeats bounds a ratio');
  for (const request of new Set(unroll(witness, 1))) subject.model.validate(request);
  if (lower === undefined) return;

  const { ratio, exact } = measureWitness(subject, versus, witness, budget);
  const isAsClaimed = compareRatios(ratio, parseRatio(lower)) === 0;
  demand(isAsClaimed, `the witness has ratio ${formatRatio(ratio)}, not ${lower}`);
  demand(exact || observed, 'the costs of the witness were not seen to repeat');
}

/** The half of `checkEvidence` that is about the upper bound. */
export function checkUpper(
  subject: Subject,
  versus: Subject | undefined,
  { kind, upper, additive, potential }: Evidence,
  budget: Budget,
): CheckedPotential | undefined {
  if (upper === undefined || upper === 'inf') {
    // In a witness, the constant belongs to the bound that was being tested.
    demand(kind === 'witness' || additive === undefined, 'it has an additive constant but no finite upper bound');
    demand(potential === undefined, 'it has a potential but no finite upper bound');
    return undefined;
  }
  demand(potential !== undefined, `it has no potential for the upper bound ${upper}`);
  demand(new Fraction(potential.ratio).equals(upper), `the potential is for ${potential.ratio}, not ${upper}`);

  const first = requireOnline(subject, 'have a potential');
  const second = versus && requireOnline(versus, 'have a potential');
  demand(potential.normalised === usesNormalise(first, second), "it is wrong about the policy's use of normalise");
  for (const side of second ? [first, second] : [first]) checkNormalise(side, budget);
  const checked = checkPotential(first, second, potential, budget);
  const isAsClaimed =
    additive === undefined || (fractionText.safeParse(additive).success && checked.additive.equals(additive));
  demand(isAsClaimed, `the potential gives the additive constant ${formatRatio(checked.additive)}, not ${additive}`);
  return checked;
}

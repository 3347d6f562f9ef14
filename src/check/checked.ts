import Fraction from 'fraction.js';
import type { Audit, Doubts } from '../kernel/audit.js';
import type { Budget } from '../kernel/budget.js';
import { demand, InputError, Rejection } from '../kernel/errors.js';
import type { Evidence } from '../kernel/evidence.js';
import type { Subject } from '../kernel/model.js';
import { competitiveRatio } from '../kernel/objective.js';
import { compareRatios, type Ratio } from '../kernel/ratio.js';
import { measureLongLasso } from '../kernel/replay/long-lasso.js';
import { type Measure, measureLasso, measureSequence } from '../kernel/replay/measure.js';
import { forcedBy } from '../kernel/robust.js';
import type { Statement } from '../kernel/statement.js';
import { checkSource, endsSequences } from './check-source.js';
import { checkRandomizedDefence } from './game/check-randomized-defence.js';
import { checkAttack, checkDefence } from './game/check-strategy.js';
import { type CheckedPotential, checkPotential, type ShareOut } from './potential/check-potential.js';

/** What one piece of evidence shows about the ratio of a statement's subject. */
export interface Shown {
  readonly lower?: Ratio;
  /** Set if `lower` holds only for the strict ratio, under the statement's additive constant. */
  readonly strictOnly?: boolean;
  /** Set if `lower` binds only deterministic policies. */
  readonly deterministicOnly?: boolean;
  readonly upper?: Ratio;
  /** The constant that goes with `upper`, in users' units, if it is known. */
  readonly additive?: Fraction;
  readonly measure?: Measure;
  readonly potential?: CheckedPotential;
}

/** Evidence that the checker has accepted. `Checked.from` is the only way to get one. */
export class Checked {
  readonly #statement: Statement;

  private constructor(
    statement: Statement,
    readonly shows: Shown,
    readonly doubts: Doubts,
  ) {
    this.#statement = statement;
  }

  /** Makes every move again from the rules. Throws a `Rejection` if the evidence is flawed. */
  static from(statement: Statement, evidence: Evidence, budget: Budget, shareOut?: ShareOut): Checked {
    const passes: Shown[] = [];
    const doubts = doubtsAbout(statement, budget, evidence, () =>
      passes.unshift(shownBy(evidence, statement, budget, shareOut)),
    );
    if (doubts.outsideState === undefined) return new Checked(statement, passes[0], doubts);
    // What such code paid on a witness was observed, and shows nothing.
    const measure = passes[0]?.measure;
    if (measure === undefined) throw notPure(doubts.outsideState);
    const seen = { ...measure, exact: measure.exact && evidence.kind === 'sequence', lowerBound: false };
    return new Checked(statement, { measure: seen }, doubts);
  }

  isAbout(statement: Statement): boolean {
    return statement === this.#statement;
  }
}

/** Runs `pass` inside every audit of the statement's code. Without evidence, the doubts are those of an upper bound. */
export function doubtsAbout(
  statement: Statement,
  budget: Budget,
  evidence?: Evidence,
  pass = (): unknown => 0,
): Doubts {
  const { subject, versus } = statement;
  const audited = subject.name === undefined ? [subject.model] : [subject.model, subject, versus];
  const doubts: Doubts = { assumes: new Set() };
  const runInside = ([outermost, ...others]: readonly Audit[]): unknown =>
    outermost ? outermost(() => runInside(others), doubts, budget, evidence) : pass();
  try {
    runInside(audited.flatMap((code) => code?.audits ?? []).reverse());
  } catch (thrown) {
    throw thrown instanceof Rejection && doubts.outsideState ? notPure(doubts.outsideState) : thrown;
  }
  return doubts;
}

export function notPure(outsideState: string): InputError {
  return new InputError(`${outsideState}. A proof needs code that depends on its state and its arguments alone`);
}

function shownBy(evidence: Evidence, statement: Statement, budget: Budget, shareOut?: ShareOut): Shown {
  const { subject, additive, robust } = statement;
  const isAboutAll = ['attack', 'defence', 'randomizedDefence', 'source'].includes(evidence.kind);
  demand(isAboutAll === (subject.name === undefined), 'evidence about one policy and about all are not the same');
  const aboutPolicy = statement as Statement<Subject>;
  switch (evidence.kind) {
    case 'lasso': {
      const measure = measureLasso(aboutPolicy, evidence.lasso, budget, evidence.schedule);
      return { measure, lower: measure.exact || measure.lowerBound ? measure.ratio : undefined };
    }
    case 'longLasso': {
      const measure = measureLongLasso(aboutPolicy, evidence.long, budget);
      return { measure, lower: measure.exact ? measure.ratio : undefined };
    }
    case 'sequence': {
      const measure = measureSequence(aboutPolicy, evidence.sequence, budget);
      // Without a stated constant, any excess could hide in it. An optimum that is too high only lowers the ratio.
      const { objective, costScale } = subject.model;
      const lower = additive && competitiveRatio(objective, measure.online, measure.offline, additive.mul(costScale));
      return { measure, lower, strictOnly: true };
    }
    case 'potential': {
      const potential = checkPotential(aboutPolicy, evidence.table, budget, shareOut);
      return { potential, upper: new Fraction(evidence.table.ratio), additive: potential.additive };
    }
    case 'attack':
      checkAttack(evidence.strategy, evidence.ratio, statement, budget);
      return {
        lower: forcedBy(evidence.ratio, statement),
        strictOnly: additive !== undefined,
        deterministicOnly: true,
      };
    case 'defence':
      demand(compareRatios(evidence.ratio, robust ?? 'inf') <= 0, 'it does not keep the robustness');
      checkDefence(evidence.strategy, evidence.ratio, statement, budget);
      return { upper: evidence.ratio, additive };
    case 'randomizedDefence':
      demand(subject.name === undefined && subject.randomized === true, 'the statement allows no randomized policy');
      demand(robust === undefined, 'a randomized policy says nothing of consistency');
      checkRandomizedDefence(evidence.policy, evidence.ratio, statement, budget);
      return { upper: evidence.ratio, additive };
    case 'source':
      demand(robust === undefined, 'a source says nothing of consistency');
      checkSource(evidence.source, evidence.ratio, statement, budget);
      return { lower: evidence.ratio, strictOnly: endsSequences(evidence.source) };
  }
}

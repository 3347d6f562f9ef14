import { Checked } from '../check/checked.js';
import { decide, failsWithinCap, type SearchSummary, type Verdict } from '../check/decide.js';
import type { ShareOut } from '../check/potential/check-potential.js';
import { allAssumed } from '../common/assumptions.js';
import type { LassoFormula, ShownWitness } from '../common/notation/lasso-formula.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { Rejection } from '../kernel/errors.js';
import type { Evidence } from '../kernel/evidence.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Subject } from '../kernel/model.js';
import { formatRatio, type Ratio } from '../kernel/ratio.js';
import type { Statement } from '../kernel/statement.js';

/** What came of trying to settle a statement or a claim. Every command and every kind of claim gives one. */
export interface Result {
  /** Absent for a claim that is not about a ratio, such as a property. */
  readonly statement?: Statement;
  /** Absent if nothing was claimed. */
  readonly verdict?: Verdict;
  /** Set if the verdict is `inconclusive` only because more requests than the cap allows might reach `atLeast`. */
  readonly failsWithinCap?: boolean;
  /** What the result rests on that was only tested and not proved, such as `normalise`. */
  readonly assumes?: string[];
  /** Why the costs on a witness are only observed: the code is no function of its state. */
  readonly outsideState?: string;
  /** How the verdict was reached, and how far the search looked. */
  readonly method: string;
  /** The bracket to show. The verdict rests only on the part of it that the checker accepted. */
  readonly lower?: Ratio;
  readonly upper?: Ratio;
  /** What a claim found, if that is not a bracket: a figure's value, or a trend's fitted exponent after `~`. */
  readonly value?: string;
  readonly states?: number;
  /** The `Lasso` that reaches the ratio, or that breaks the claim. */
  readonly witness?: Lasso;
  /** The witness as a `LassoFormula`. A long witness has only this. */
  readonly formula?: LassoFormula;
  /** What went wrong on the witness, or the values behind a trend. */
  readonly detail?: string;
  /** The message of the limit that left something open. */
  readonly stopped?: string;
  /** The evidence, ready to be saved. */
  readonly entry?: Entry;
}

/** Checks what one of our own engines made. A rejection is then a bug, and no fault of the user's. */
export function checkOwn(statement: Statement, evidence: Evidence, budget: Budget, shareOut?: ShareOut): Checked {
  try {
    return Checked.from(statement, evidence, budget, shareOut);
  } catch (thrown) {
    if (!(thrown instanceof Rejection)) throw thrown;
    const { name, problem } = statement.subject;
    throw new Error(`the checker rejected the solver's certificate for ${name ?? problem.name}: ${thrown.message}`);
  }
}

/** The fields of a result that come from `decide`. */
export function decided(
  statement: Statement,
  checked: readonly Checked[],
  search?: SearchSummary,
): Pick<Result, 'statement' | 'verdict' | 'failsWithinCap' | 'assumes' | 'outsideState'> {
  return {
    statement,
    verdict: decide(statement, checked, search),
    failsWithinCap: failsWithinCap(statement, checked, search),
    assumes: assumedBy(checked),
    outsideState: checked.find(({ doubts }) => doubts.outsideState)?.doubts.outsideState,
  };
}

/** All that this evidence rests on unchecked, and `more`. Undefined if there is nothing. */
export function assumedBy(checked: readonly Checked[], more: readonly string[] = []): string[] | undefined {
  return allAssumed([{ assumes: more }, ...checked.map(({ doubts }) => doubts)]);
}

/** Whether more work at these parameters would leave the verdict as it is. */
export function isSettled({ verdict, failsWithinCap }: Pick<Result, 'verdict' | 'failsWithinCap'>): boolean {
  return verdict === 'proved' || verdict === 'refuted' || failsWithinCap === true;
}

/** A saved entry: what the statement is about, and then `evidence`. */
export function entryOf(kind: Entry['kind'], { subject, versus }: Statement, evidence: Partial<Entry>): Entry {
  const { name, classic } = subject.problem;
  const heading = { kind, problem: name, ...(classic && { classic }) };
  if (subject.name === undefined) return { ...heading, params: subject.model.params, ...evidence };
  return { ...heading, ...identityOf(subject), versus: versus && identityOf(versus), ...evidence };
}

function identityOf({ name, fingerprint, params }: Subject): Pick<Entry, 'policy' | 'fingerprint' | 'params'> {
  return { policy: name, fingerprint, params };
}

/** The entry of a policy's ratio. */
export function ratioEntry(statement: Statement<Subject>, evidence: Partial<Entry>): Entry {
  const { subject, bound, strict, additive } = statement;
  const strictly = strict && additive && { strict, additive: formatRatio(additive) };
  return entryOf('ratio', statement, {
    bound: bound?.source,
    names: subject.model.requestNames?.slice(),
    ...evidence,
    ...strictly,
  });
}

interface FoundWitness extends ShownWitness {
  readonly ratio?: string | null;
  readonly observed?: boolean;
  readonly assumes?: readonly string[];
  /** In place of the statement's. */
  readonly additive?: string;
  readonly names?: readonly string[];
}

/** The entry of one witness. `ratio` is absent if it is not known exactly. */
export function witnessEntry(statement: Statement<Subject>, found: FoundWitness): Entry {
  const { witness, formula, ratio, observed, names = statement.subject.model.requestNames } = found;
  return entryOf('witness', statement, {
    lower: ratio ?? undefined,
    bound: statement.bound?.source,
    additive: found.additive ?? (statement.additive && formatRatio(statement.additive)),
    witness: witness ?? undefined,
    formula,
    observed: observed || undefined,
    assumes: found.assumes?.slice(),
    names: names?.length ? [...names] : undefined,
  });
}

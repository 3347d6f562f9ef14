import { Checked } from '../check/checked.js';
import type { SearchSummary, Verdict } from '../check/decide.js';
import { decide, failsWithinCap } from '../check/decide.js';
import type { Entry } from '../io/saved/entry.js';
import type { Budget } from '../kernel/budget.js';
import { Rejection } from '../kernel/errors.js';
import type { Evidence } from '../kernel/evidence.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Ratio } from '../kernel/ratio.js';
import type { Statement } from '../kernel/statement.js';

/** What came of trying to settle a statement or a claim. Every command and every kind of claim gives one. */
export interface Result {
  /** Absent for a claim that is not about a ratio, such as a property. */
  readonly statement?: Statement;
  /** Absent if nothing was claimed. */
  readonly verdict?: Verdict;
  /** Set if the verdict is `inconclusive` only because more requests than the cap allows might reach `atLeast`. */
  readonly failsWithinCap?: boolean;
  /** How the verdict was reached, and how far the search looked. */
  readonly method: string;
  /** The bracket to show. The verdict rests only on the part of it that the checker accepted. */
  readonly lower?: Ratio;
  readonly upper?: Ratio;
  /** What a claim found, if that is not a bracket: a figure's value, or a trend's fitted exponent after `~`. */
  readonly value?: string;
  readonly states?: number;
  readonly witness?: Lasso;
  /** What went wrong on the witness, or the values behind a trend. */
  readonly detail?: string;
  /** The message of the limit that left something open. */
  readonly stopped?: string;
  /** The evidence, ready to be saved. */
  readonly entry?: Entry;
}

/** Checks what one of our own engines made. A rejection is then a bug, and no fault of the user's. */
export function checkOwn(statement: Statement, evidence: Evidence, budget: Budget): Checked {
  try {
    return Checked.from(statement, evidence, budget);
  } catch (thrown) {
    if (!(thrown instanceof Rejection)) throw thrown;
    const { name, problem } = statement.subject;
    throw new Error(`the checker rejected the solver's certificate for ${name ?? problem.name}: ${thrown.message}`);
  }
}

/** The fields of a result that come from the gate. */
export function decided(
  statement: Statement,
  checked: readonly Checked[],
  search?: SearchSummary,
): Pick<Result, 'statement' | 'verdict' | 'failsWithinCap'> {
  return {
    statement,
    verdict: decide(statement, checked, search),
    failsWithinCap: failsWithinCap(statement, checked, search),
  };
}

/** Whether more work at these parameters would leave the verdict as it is. */
export function isSettled({ verdict, failsWithinCap }: Pick<Result, 'verdict' | 'failsWithinCap'>): boolean {
  return verdict === 'proved' || verdict === 'refuted' || failsWithinCap === true;
}

import { formatParams } from '../common/params.js';
import type { Report } from '../common/progress.js';
import { FormulaFitter } from '../engines/formula/fit-formula.js';
import { type Formula, formulaPotential, type WrittenFeatures } from '../engines/formula/formula.js';
import type { ProgramSolver } from '../engines/linear-program.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { type PotentialStatement, settlePotentialOf } from './potential.js';
import { settleRatio } from './ratio.js';
import { decided, type Result } from './result.js';

const USUAL_FIT = 3;
/** Steps of a randomized policy's distributions, after which a bracket on its ratio will do. */
const PATIENCE = 2000;

export interface FormulaEffort {
  /** Fits on exactly this many of the first points. By default, a point where the formula fails joins the fit. */
  readonly fit?: number;
  readonly written: WrittenFeatures;
  readonly solver: ProgramSolver;
}

/** What came of one point. Its verdict is about the bound, so a formula that fails refutes nothing. */
export interface FormulaPointResult extends Result {
  readonly isFitted: boolean;
  /** The step that the formula does not pay for, or the constant that it needs. */
  readonly failure?: Pick<Result, 'witness' | 'detail'>;
}

export interface FormulaResult {
  /** Absent if the bound was refuted first, or a limit came. */
  readonly formula?: Formula;
  readonly featuresTried: number;
  readonly isRandomized: boolean;
  readonly points: readonly FormulaPointResult[];
  readonly stopped?: string;
}

/**
 * Fits a potential's formula at some points, and has the checker go over it at all. A limit never throws.
 *
 * 1. At each point of the fit, the exact solver first tests the bound. Then every step between the pairs of states that
 *    the two sides can reach is listed, as a linear inequality in the formula's coefficients.
 * 2. HiGHS finds the cheapest coefficients (`FitProgram`), and `withFewestTerms` shortens the formula.
 * 3. The coefficients are rounded to simple fractions, the formula is evaluated exactly at every pair of states, and
 *    that table goes to the checker. So floating point decides only which formula is tried.
 */
export function settleFormula(
  statements: readonly PotentialStatement[],
  effort: FormulaEffort,
  budget: Budget,
  report: Report,
): FormulaResult {
  return new FormulaSearch(statements, effort, budget, report).run();
}

class FormulaSearch {
  readonly #fitter: FormulaFitter;
  readonly #fitted = new Set<PotentialStatement>();
  /** Of the latest formula, and of each point at which the bound is false. */
  readonly #results = new Map<PotentialStatement, Omit<FormulaPointResult, 'isFitted'>>();

  constructor(
    private readonly statements: readonly PotentialStatement[],
    private readonly effort: FormulaEffort,
    private readonly budget: Budget,
    private readonly report: Report,
  ) {
    this.#fitter = new FormulaFitter(effort.written, effort.solver, budget, report);
  }

  run(): FormulaResult {
    let stopped: string | undefined;
    try {
      this.#search();
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      stopped = thrown.message;
    }
    const points = this.statements.map((statement) => ({
      ...(this.#results.get(statement) ?? { ...decided(statement, []), method: 'not tried' }),
      isFitted: this.#fitted.has(statement),
    }));
    stopped ??= points.find((point) => point.stopped !== undefined)?.stopped;
    const { best: formula, featuresTried, isRandomized } = this.#fitter;
    return { formula, featuresTried, isRandomized, points, stopped };
  }

  #search(): void {
    let joining = this.statements.slice(0, this.effort.fit ?? USUAL_FIT);
    while (!joining.some((statement) => this.#isRefuted(statement))) {
      for (const statement of joining) this.#addToFit(statement);
      const fits = this.#fitter.fit();
      const failing = this.#firstFailing(this.#fitter.best as Formula);
      if (failing === undefined || this.#fitted.has(failing)) return;
      joining = [failing];
      if (fits && this.effort.fit === undefined) continue;
      this.#isRefuted(failing);
      return;
    }
  }

  /** No formula can prove a bound that is false, and a lasso says more than a step that fails. */
  #isRefuted(statement: PotentialStatement): boolean {
    const result = settleRatio(statement, { patience: PATIENCE }, this.budget, this.report);
    if (result.verdict === 'refuted') this.#results.set(statement, result);
    this.budget.check();
    return result.verdict === 'refuted';
  }

  #addToFit(statement: PotentialStatement): void {
    const { subject, bound, additive } = statement;
    this.#fitter.addPoint({ subject, bound: bound.low, additive });
    this.#fitted.add(statement);
  }

  /** Goes through the points in order, until the formula fails at one or a limit comes. */
  #firstFailing(formula: Formula): PotentialStatement | undefined {
    this.#results.clear();
    for (const statement of this.statements) {
      const variables = { params: statement.subject.params, bound: statement.bound.low };
      this.report({ stage: `checking the formula at ${formatParams(variables.params)}` });
      const result = settlePotentialOf(
        statement,
        (game) => formulaPotential(formula, this.effort.written, game, variables),
        this.budget,
      );
      const { witness, detail, method, states } = result;
      const unpaid = { ...decided(statement, []), method, states, failure: { witness, detail } };
      this.#results.set(statement, detail === undefined ? result : unpaid);
      if (result.stopped !== undefined) return undefined;
      if (result.verdict !== 'proved') return statement;
    }
    return undefined;
  }
}

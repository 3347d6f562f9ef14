import Fraction from 'fraction.js';
import type { Sampled } from '../../../engines/run/sample.js';
import { exactOrSampled } from '../../../engines/run/sequence-costs.js';
import type { Budget } from '../../../kernel/budget.js';
import type { Optimum, Subject } from '../../../kernel/model.js';
import type { TraceWorkload } from './workload.js';

/** A randomized policy is sampled on any longer trace. */
const LONGEST_EXACT_EXPECTATION = 30;

/** One side's run over the whole trace. */
export interface Pass {
  /** The index of its subject. For an optimum, the first subject that has it. */
  readonly point: number;
  /** For a policy, the index of its optimum's pass. Absent for an optimum. */
  readonly optimum?: number;
  /** Users' code stays in the task's own thread, where a hang is noticed. */
  readonly isBuiltIn: boolean;
}

/** A policy's cost with its fractions as text, which can go to another thread. */
export type CostText = Record<'mean' | 'low' | 'high', string> & Pick<Sampled, 'samples'>;

export type PassResult = Optimum | CostText;

/** Each subject in turn, after its optimum unless an earlier subject has the same. */
export function passesFor(subjects: readonly Subject[]): Pass[] {
  const problems = subjects.map(({ problem }) => problem);
  const optima = new Map<string, number>();
  const passes: Pass[] = [];
  for (const [point, subject] of subjects.entries()) {
    const { problem, model, fingerprint } = subject;
    const isBlackBox = subject.referee === undefined && subject.blackBox !== undefined;
    const isBuiltIn = fingerprint === undefined && !isBlackBox && model.authored === undefined;
    // Two files may each define a problem of one name.
    const key = JSON.stringify([problems.indexOf(problem), model.trace.optimumParams]);
    if (!optima.has(key)) optima.set(key, passes.push({ point, isBuiltIn }) - 1);
    passes.push({ point, optimum: optima.get(key), isBuiltIn });
  }
  return passes;
}

export function runPass(pass: Pass, { subject, sequence }: TraceWorkload, seed: number, budget: Budget): PassResult {
  if (pass.optimum === undefined) return subject.model.optimum(sequence, budget);
  const { mean, low, high, samples } = exactOrSampled(subject, sequence, seed, budget, LONGEST_EXACT_EXPECTATION);
  return { mean: mean.toFraction(), low: low.toFraction(), high: high.toFraction(), samples };
}

export function sampledOf({ mean, low, high, samples }: CostText): Sampled {
  return { mean: new Fraction(mean), low: new Fraction(low), high: new Fraction(high), samples };
}

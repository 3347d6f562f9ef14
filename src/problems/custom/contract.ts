import type { Problem } from '../../core/problem.js';
import type { Contract } from '../define-policy.js';

export interface CustomProblem<Terms extends Contract = Contract> extends Problem {
  /** Only carries the types that its policies are written against. */
  readonly contract?: Terms;
}

export type ContractOfProblem<Reference> = Reference extends CustomProblem<infer Terms> ? Terms : never;

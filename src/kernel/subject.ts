import { z } from 'zod';
import type { Budget } from './budget.js';
import { InputError } from './errors.js';
import { type Params, paramsSchema } from './params.js';
import type { Model, Problem, Sequence } from './problem.js';
import type { Referee } from './referee.js';

/** A subject as data: a policy's name or path, and one point of a sweep. */
export const subjectSpecSchema = z.object({ policy: z.string().min(1), params: paramsSchema });

export type SubjectSpec = z.infer<typeof subjectSpecSchema>;

interface SubjectBase {
  /** `problem/name`. */
  readonly name: string;
  /** SHA-256 of the user's file. Built-ins have none. */
  readonly fingerprint?: string;
  readonly problem: Problem;
  readonly model: Model;
  /** The problem's parameters and the policy's own, defaults included. */
  readonly params: Params;
}

export interface OnlineSubject extends SubjectBase {
  readonly referee: Referee;
}

export interface ReplayedSubject extends SubjectBase {
  readonly referee?: undefined;
  readonly offline: boolean;
  replay(sequence: Sequence, budget: Budget): number;
}

/** A policy at fixed parameters, ready for an engine. */
export type Subject = OnlineSubject | ReplayedSubject;

/** `purpose` completes "so it cannot ...". */
export function requireOnline(subject: Subject, purpose: string): OnlineSubject {
  if (subject.referee !== undefined) return subject;
  const nature = subject.offline ? 'is an offline algorithm' : 'is a black box whose state is unseen';
  throw new InputError(`${subject.name} ${nature}, so it cannot ${purpose}. Use run or hunt`);
}

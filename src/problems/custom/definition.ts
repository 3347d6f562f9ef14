import { z } from 'zod';
import { code, parameter } from '../../common/definition-fields.js';
import { placeOf } from '../../common/error-place.js';
import { asLongCall, asShortCall } from '../../common/guard.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import type { Params } from '../../kernel/model.js';
import type { ProblemHeading, ProblemRules } from './contract.js';
import { NotPlain } from './plain-data.js';

/** A definition as the engines hold it. What its functions return is not yet checked. */
export type Definition = ProblemHeading<z.ZodRawShape, unknown, boolean> & ProblemRules<Params, unknown, unknown>;

// Saved files name their problem, and must not mistake a user's for one of these.
const BUILT_IN = ['paging', 'reordering', 'generalized', 'checkpoint'];
const MOST_REQUESTS = 10_000;

const definitionSchema = z.strictObject({
  name: z
    .string()
    .regex(/^[\w-]{1,200}$/, 'expected letters, digits, - and _')
    .refine((name) => !BUILT_IN.includes(name), 'a built-in problem has that name'),
  summary: z.string().optional(),
  params: z
    .record(z.string(), parameter, {
      error: 'expected an object of schemas, such as { n: z.int() }',
    })
    .refine((shape) => Object.keys(shape).every((name) => /^[A-Za-z_]\w*$/.test(name)), 'expected names such as n_1')
    .optional(),
  requires: code.optional(),
  requests: code,
  interchangeable: z.boolean().optional(),
  start: code,
  moves: code,
  finish: code.optional(),
  optimum: code.optional(),
  picture: code.optional(),
  policies: code.optional(),
});

export function checkDefinition(value: unknown): Definition {
  const result = definitionSchema.safeParse(value);
  if (result.success) return value as Definition;
  throw new InputError(`bad argument to defineProblem (${firstIssue(result.error)})`);
}

function firstIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length === 0 ? message : `${z.core.toDotPath(path)}: ${message}`;
}

const COST = 'expected a whole number from 0. To use fractions, multiply every cost by their denominator';
const cost = z.int(COST).min(0, COST);
const nextState = z.custom((value) => value !== undefined, 'expected the state afterwards');
const requestName = z
  .string()
  .regex(/^[^\s\d,()^\p{C}-][^\s,()^\p{C}]*$/u, 'expected one word, which may not start with a digit or -');

/** What each of a definition's functions must return. */
const RETURNS = {
  requires: z.string('expected the condition that is broken, or undefined').optional(),
  requests: z.union(
    [
      z.int().min(1).max(MOST_REQUESTS),
      z
        .array(requestName)
        .min(1)
        .max(MOST_REQUESTS)
        .refine((names) => new Set(names).size === names.length, 'expected names that differ'),
    ],
    `expected a count from 1 to ${MOST_REQUESTS}, or a list of names`,
  ),
  start: z.unknown(),
  moves: z
    .array(z.object({ to: nextState, cost }, 'expected { to, cost }'), 'expected a list of { to, cost }')
    .min(1, 'every request needs a legal move in every state'),
  finish: cost,
  optimum: cost,
  picture: z.strictObject({ held: z.array(z.unknown()).optional(), note: z.string().optional() }),
  policies: z.array(z.looseObject({ name: z.string().regex(/^[^/,]+$/, 'expected a name without / or ,') })),
};

type Question = keyof typeof RETURNS;

/**
 * Runs one of a definition's functions and checks its answer. `read` converts the answer, and its complaints are
 * reported as that function's mistakes too. `shown` writes the arguments for an error.
 */
export function ask<Name extends Question, Result = z.output<(typeof RETURNS)[Name]>>(
  definition: Definition,
  name: Name,
  args: readonly unknown[],
  shown: () => string = () => '',
  read: (answer: z.output<(typeof RETURNS)[Name]>) => Result = (answer) => answer as Result,
): Result {
  const fault = (what: string): InputError => problemFault(definition, `${name}(${shown()}) ${what}`);
  let answer: unknown;
  try {
    const watched = name === 'optimum' ? asLongCall : asShortCall;
    answer = watched(`problem ${definition.name}: ${name}()`, () =>
      (definition[name] as (...args: unknown[]) => unknown)(...args),
    );
  } catch (thrown) {
    const message = messageOf(thrown);
    const frozen = thrown instanceof TypeError && /read.only|not extensible|Cannot delete/.test(message);
    throw fault(
      `threw: ${message}${placeOf(thrown)}${frozen ? '. Its arguments are frozen, so build a new state' : ''}`,
    );
  }

  const result = RETURNS[name].safeParse(answer);
  if (!result.success) throw fault(`gave a bad answer (${firstIssue(result.error)})`);
  try {
    return read(result.data as z.output<(typeof RETURNS)[Name]>);
  } catch (thrown) {
    throw thrown instanceof NotPlain ? fault(`gave ${thrown.message}`) : thrown;
  }
}

export function problemFault({ name }: Definition, reason: string): InputError {
  return new InputError(`problem ${name}: ${reason}`);
}

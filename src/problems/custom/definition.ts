import { z } from 'zod';
import { code, parameter } from '../../common/definition-fields.js';
import { placeOf } from '../../common/error-place.js';
import { asLongCall, asShortCall } from '../../common/guard.js';
import { NotPlain } from '../../common/plain-data.js';
import { InputError, messageOf } from '../../kernel/errors.js';
import { type Params, paramsSchema } from '../../kernel/model.js';
import type { Objective } from '../../kernel/objective.js';
import type { ProblemHeading, ProblemRules } from './contract.js';

/** A definition as the engines hold it. What its functions return is not yet checked. */
export type Definition = ProblemHeading<z.ZodRawShape, unknown, boolean, Objective> &
  ProblemRules<Params, unknown, unknown, Objective>;

// Saved files name their problem, and must not mistake a user's for one of these.
const BUILT_IN = ['paging', 'reordering', 'generalized', 'checkpoint'];

const automaton = z.strictObject({ when: code.optional(), start: code, next: code, mayEnd: code.optional() });
const side = z.strictObject({
  start: code,
  moves: code,
  finish: code.optional(),
  picture: code.optional(),
  explain: code.optional(),
});

const definitionSchema = z
  .strictObject({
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
    objective: z.enum(['cost', 'gain']).optional(),
    resources: z.strictObject({ online: z.string(), offline: z.string() }).optional(),
    examples: z.array(paramsSchema).optional(),
    ...side.shape,
    offline: side.partial().extend({ promised: z.boolean().optional() }).optional(),
    input: automaton.optional(),
    rightPredictions: automaton.optional(),
    optimum: code.optional(),
    policies: code.optional(),
  })
  .refine(
    ({ params = {}, resources }) =>
      resources === undefined ||
      Object.keys(params).filter((name) => Object.values(resources).includes(name)).length === 2,
    { path: ['resources'], error: 'expected the names of two of its parameters' },
  )
  .refine(
    ({ params = {}, examples = [] }) => examples.flatMap(Object.keys).every((name) => Object.hasOwn(params, name)),
    { path: ['examples'], error: 'expected values for its own parameters' },
  )
  .refine(({ params = {}, rightPredictions }) => !(rightPredictions && Object.hasOwn(params, 'predictions')), {
    path: ['params', 'predictions'],
    error: 'every problem with rightPredictions already has a parameter of that name',
  });

export function checkDefinition(value: unknown): Definition {
  const result = definitionSchema.safeParse(value);
  if (result.success) return value as Definition;
  throw new InputError(`bad argument to defineProblem (${firstIssue(result.error)})`);
}

function firstIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length === 0 ? message : `${z.core.toDotPath(path)}: ${message}`;
}

/** One of a definition's functions, with what it must return. */
export interface Question<Answer> {
  readonly definition: Definition;
  /** Such as `moves` or `input.next`. */
  readonly name: string;
  readonly returns: z.ZodType<Answer>;
  call(args: readonly unknown[]): unknown;
}

/** Undefined if the definition has no such function. */
export function questionOf<Answer>(
  definition: Definition,
  name: string,
  returns: z.ZodType<Answer>,
): Question<Answer> | undefined {
  const [field, member] = name.split('.');
  const owner = member === undefined ? definition : Reflect.get(definition, field);
  const method = member ?? field;
  if (owner?.[method] === undefined) return undefined;
  return { definition, name, returns, call: (args) => owner[method](...args) };
}

/**
 * Runs one of a definition's functions and checks its answer. `read` converts the answer, and its complaints are
 * reported as that function's mistakes too. `shown` writes the arguments for an error.
 */
export function ask<Answer, Result = Answer>(
  { definition, name, returns, call }: Question<Answer>,
  args: readonly unknown[],
  shown: () => string = () => '',
  read: (answer: Answer) => Result = (answer) => answer as unknown as Result,
): Result {
  const fault = (what: string): InputError => problemFault(definition, `${name}(${shown()}) ${what}`);
  let answer: unknown;
  try {
    const watched = name === 'optimum' ? asLongCall : asShortCall;
    answer = watched(`problem ${definition.name}: ${name}()`, () => call(args));
  } catch (thrown) {
    const message = messageOf(thrown);
    const frozen = thrown instanceof TypeError && /read.only|not extensible|Cannot delete/.test(message);
    throw fault(
      `threw: ${message}${placeOf(thrown)}${frozen ? '. Its arguments are frozen, so build a new state' : ''}`,
    );
  }

  const result = returns.safeParse(answer);
  if (!result.success) throw fault(`gave a bad answer (${firstIssue(result.error)})`);
  try {
    return read(result.data);
  } catch (thrown) {
    throw thrown instanceof NotPlain ? fault(`gave ${thrown.message}`) : thrown;
  }
}

export function problemFault({ name }: Definition, reason: string): InputError {
  return new InputError(`problem ${name}: ${reason}`);
}

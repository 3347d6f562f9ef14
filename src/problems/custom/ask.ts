import type { z } from 'zod';
import { InputError, messageOf } from '../../kernel/errors.js';
import { type Definition, firstIssue, RETURNS } from './definition.js';
import { NotPlain } from './plain-data.js';

type Question = keyof typeof RETURNS;

/**
 * Runs one of a definition's functions and checks its answer. `read` takes the answer further, under the
 * same blame. `shown` writes the arguments for an error.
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
    answer = (definition[name] as (...args: unknown[]) => unknown)(...args);
  } catch (thrown) {
    const message = messageOf(thrown);
    const frozen = thrown instanceof TypeError && /read.only|not extensible|Cannot delete/.test(message);
    throw fault(`threw: ${message}${frozen ? '. Its arguments are frozen, so build a new state' : ''}`);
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

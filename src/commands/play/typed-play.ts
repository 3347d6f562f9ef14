import { z } from 'zod';
import { RequestNames } from '../../common/notation/request-names.js';
import { expandParams } from '../../io/expand-params.js';
import { InputError } from '../../kernel/errors.js';
import type { Params, Subject } from '../../kernel/model.js';
import { paramsSchema } from '../../kernel/model.js';
import { findPolicy, loadSubject } from '../../registry/policies.js';

const MOST_REQUESTS = 2000;

/** A policy, and all that the user has typed against it, in power notation. */
export const typedPlaySchema = z.object({ policy: z.string(), params: paramsSchema, typed: z.string() });

export interface TypedPlay {
  readonly subject: Subject;
  /** The one point that the given parameters stand for. */
  readonly point: Params;
  readonly sequence: number[];
  readonly names: string[];
}

export async function readTypedPlay({ policy, params, typed }: z.infer<typeof typedPlaySchema>): Promise<TypedPlay> {
  const [point, ...others] = await expandParams((await findPolicy(policy)).shape, params);
  if (others.length > 0) throw new InputError('a play takes one value for each parameter');
  const subject = await loadSubject({ policy, params: point });
  const reader = new RequestNames(subject.model);
  const sequence = reader.read(typed, subject.params);
  if (sequence.length > MOST_REQUESTS) throw new InputError(`a play is limited to ${MOST_REQUESTS} requests. Use run`);
  return { subject, point, sequence, names: reader.names };
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** A name for a new request: a number for a user who writes numbers, and otherwise a letter. */
export function freshWord(names: readonly string[]): string {
  const isNumeric = /^\d{1,9}$/.test(names[0] ?? '');
  for (let index = 0; ; index++) {
    const word = isNumeric ? String(Number(names[0]) + index) : (LETTERS[index] ?? `p${index + 1}`);
    if (!names.includes(word)) return word;
  }
}

import { z } from 'zod';
import { InputError } from '../kernel/errors.js';
import { readBound } from '../kernel/expression/bound.js';
import { isPoint } from '../kernel/expression/interval.js';
import type { Params } from '../kernel/params.js';
import type { Claimed } from './judge-witness.js';

/** `--bound`, `--at-least` and `--additive` as the user wrote them. */
export const claimedTextSchema = z.object({
  bound: z.string().optional(),
  atLeast: z.string().optional(),
  additive: z.string().optional(),
});

export type ClaimedText = z.infer<typeof claimedTextSchema>;

export function readClaimed({ bound, atLeast, additive }: ClaimedText, params: Params): Claimed {
  const constant = additive === undefined ? undefined : readBound(additive, params);
  if (constant && (!isPoint(constant) || constant.low.lt(0))) {
    throw new InputError(`bad additive constant "${additive}": it must be a fraction of at least 0`);
  }
  return {
    bound: bound === undefined ? undefined : readBound(bound, params),
    atLeast: atLeast === undefined ? undefined : readBound(atLeast, params),
    additive: constant?.low,
  };
}

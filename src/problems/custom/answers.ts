import { inspect } from 'node:util';
import { z } from 'zod';
import type { Objective } from '../../kernel/objective.js';

// What each of a definition's functions must return. Gains come out as negative costs.

const MOST_REQUESTS = 10_000;
const REQUESTS = `expected a count from 1 to ${MOST_REQUESTS}, or a list of names or other plain data`;

const nextState = z.custom((value) => value !== undefined, 'expected the state afterwards');

export const RETURNS = {
  requires: z.string('expected the condition that is broken, or undefined').optional(),
  requests: z.union([z.int().min(1).max(MOST_REQUESTS), z.array(z.unknown()).min(1).max(MOST_REQUESTS)], REQUESTS),
  start: z.unknown(),
  picture: z.strictObject({ held: z.array(z.unknown()).optional(), note: z.string().optional() }),
  explain: z.string('expected words'),
  policies: z.array(z.looseObject({ name: z.string().regex(/^[^/,]+$/, 'expected a name without / or ,') })),
  yesOrNo: z.boolean('expected true or false'),
  /** Neither `ok && state` nor a plain yes or no may pass for a state. */
  next: z
    .unknown()
    .refine(
      (state) => state !== null && typeof state !== 'boolean',
      'expected the next state, or undefined to refuse the request. Put a state that is null, true or false in an array',
    ),
};

export interface AnsweredMove {
  readonly to: unknown;
  readonly cost: number;
}

export function amountAnswer(objective: Objective): z.ZodType<number> {
  const error = ({ input }: { input?: unknown }): string => {
    const isFraction = Number.isFinite(input) && !Number.isInteger(input);
    const advice = isFraction ? `. To use fractions, multiply every ${objective} by their denominator` : '';
    return `expected a whole number from 0, not ${inspect(input, { depth: 0 })}${advice}`;
  };
  const amount = z.int({ error }).min(0, { error });
  return objective === 'cost' ? amount : amount.transform((gain) => 0 - gain);
}

export function movesAnswer(objective: Objective, mayBeEmpty: boolean): z.ZodType<AnsweredMove[]> {
  const [amount, expected] = [amountAnswer(objective), `expected { to, ${objective} }`];
  const noGain = z.undefined("a gain in a problem of costs. To maximise, set objective: 'gain'").optional();
  const noCost = z.undefined("a cost in a problem whose objective is 'gain'").optional();
  const move =
    objective === 'cost'
      ? z.object({ to: nextState, gain: noGain, cost: amount }, expected)
      : z
          .object({ to: nextState, cost: noCost, gain: amount }, expected)
          .transform(({ to, gain }) => ({ to, cost: gain }));
  const moves = z.array(move, `expected a list of { to, ${objective} }`);
  return mayBeEmpty ? moves : moves.min(1, 'every request needs a legal move in every state');
}

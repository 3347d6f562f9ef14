import { z } from 'zod';
import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/problem.js';
import { parseRatio, ratioText } from '../../kernel/ratio.js';
import { sourceEvidenceSchema } from '../../kernel/source-evidence.js';
import { checkGame, type GameCheck } from '../game/check-game.js';
import { FlawedStrategy } from '../game/unfold.js';
import { checkSource } from './check-source.js';

const claimsSchema = sourceEvidenceSchema.extend({
  lower: ratioText,
  upper: z.undefined('an adversary shows no upper bound').optional(),
});

/** Checks a saved entry of kind `game` that names an adversary. It needs none of that adversary's code. */
export async function checkReply(
  entry: Readonly<Record<string, unknown>>,
  model: Model,
  budget: Budget,
): Promise<GameCheck> {
  if (entry.source === undefined) return checkGame(entry, model, budget);
  const parsed = claimsSchema.safeParse(entry);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    return { valid: false, reason: `the certificate is damaged at ${path.join('.')}: ${message}` };
  }
  try {
    checkSource(parsed.data, parseRatio(parsed.data.lower), model, budget);
    return { valid: true };
  } catch (thrown) {
    if (thrown instanceof FlawedStrategy) return { valid: false, reason: thrown.message };
    throw thrown;
  }
}

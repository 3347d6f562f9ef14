import { z } from 'zod';
import type { Budget } from '../../core/budget.js';
import type { Model } from '../../core/problem.js';
import { parseRatio, ratioText } from '../../core/ratio.js';
import { sourceEvidenceSchema } from '../../simulate/adversary/source-evidence.js';
import { FlawedStrategy } from '../../simulate/strategy/unfold.js';
import { checkGame, type GameCheck } from '../game/check-game.js';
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

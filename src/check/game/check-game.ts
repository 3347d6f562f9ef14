import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/problem.js';
import { compareRatios, parseRatio, ratioText, ZERO } from '../../kernel/ratio.js';
import { strategiesSchema } from '../../kernel/strategy.js';
import { strictTerms } from '../../kernel/strict-terms.js';
import { checkAttack } from './check-attack.js';
import { checkDefence } from './check-defence.js';
import { FlawedStrategy } from './unfold.js';

const claimsSchema = strategiesSchema.extend({ lower: ratioText, upper: ratioText.optional() });

export interface GameCheck {
  readonly valid: boolean;
  readonly reason?: string;
}

/** Checks every bound that a saved entry of kind `game` states. */
export async function checkGame(
  entry: Readonly<Record<string, unknown>>,
  model: Model,
  budget: Budget,
): Promise<GameCheck> {
  const parsed = claimsSchema.safeParse(entry);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    return { valid: false, reason: `the certificate is damaged at ${path.join('.')}: ${message}` };
  }
  const { attack, defence, additive } = parsed.data;
  if (additive?.startsWith('-')) return { valid: false, reason: 'the additive constant is negative' };
  const strict = additive === undefined ? undefined : strictTerms(new Fraction(additive), model);
  const lower = parseRatio(parsed.data.lower);
  const upper = parseRatio(parsed.data.upper ?? 'inf');
  const reason =
    flawIn("the adversary's strategy", () => {
      if (attack !== undefined) checkAttack(attack, lower, model, budget, strict);
      else if (compareRatios(lower, ZERO) > 0) throw new FlawedStrategy('it is missing');
    }) ??
    flawIn("the player's strategy", () => {
      if (defence !== undefined) checkDefence(defence, upper, model, budget, strict);
      else if (upper !== 'inf') throw new FlawedStrategy('it is missing');
    });
  return reason === undefined ? { valid: true } : { valid: false, reason };
}

function flawIn(subject: string, check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof FlawedStrategy) return `${subject}: ${thrown.message}`;
    throw thrown;
  }
}

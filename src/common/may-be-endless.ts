import type { Model } from '../kernel/model.js';
import { hasDominance } from '../kernel/rules.js';

/**
 * Whether neither side's rules know a cost of catching up, as with a user's problem whose states are too many to list.
 * A work function then holds every configuration that can be reached, and may never stop growing.
 * The answer decides only how to search, never what is true.
 */
export function mayBeEndless(model: Model): boolean {
  return !hasDominance(model.offline) && !hasDominance(model.player().rules);
}

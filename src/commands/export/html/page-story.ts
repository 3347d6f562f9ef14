import { type Story, storyOf } from '../../../common/steps/story.js';
import type { Entry } from '../../../io/saved/entry.js';
import type { Budget } from '../../../kernel/budget.js';
import { InputError } from '../../../kernel/errors.js';
import { unroll } from '../../../kernel/lasso.js';
import type { Sides } from '../../../kernel/statement.js';

const MOST_STEPS = 5000;
/** Each step holds both caches. */
const MOST_STEPS_TIMES_CAPACITY = 500_000;
/** Unless the turns are given, the cycle is played often enough to see where the ratio goes. */
const USUAL_TURNS = { least: 2, most: 20, steps: 200 };

/** The entry's witness, played out for a page. Undefined if it has none, or if even one turn is too long. */
export function pageStory(
  { witness, names }: Entry,
  { subject, versus }: Sides,
  given: { readonly turns?: number; readonly seed: number },
  budget: Budget,
): Story | undefined {
  if (witness === undefined) return undefined;
  const { cycle } = witness;
  const once = unroll(witness, 0);
  const most = Math.min(MOST_STEPS, Math.floor(MOST_STEPS_TIMES_CAPACITY / subject.model.capacity.online));
  if (once.length + cycle.length === 0 || once.length + cycle.length > most) return undefined;
  if (cycle.length === 0) return storyOf(subject, { prefix: once, cycle }, budget, { versus, names, seed: given.seed });

  const fitting = Math.floor((most - once.length) / cycle.length);
  const usual = Math.max(USUAL_TURNS.least, Math.min(USUAL_TURNS.most, Math.floor(USUAL_TURNS.steps / cycle.length)));
  const { turns = Math.min(usual, fitting), seed } = given;
  if (turns > fitting)
    throw new InputError(`a page holds at most ${most} of these steps. Give at most --turns ${fitting}`);
  return storyOf(subject, witness, budget, { versus, names, turns, seed });
}

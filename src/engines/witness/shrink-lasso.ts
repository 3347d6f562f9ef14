import { isLegalLasso } from '../../common/legal-input.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import type { Model } from '../../kernel/model.js';
import { compareRatios } from '../../kernel/ratio.js';
import type { Sides } from '../../kernel/statement.js';
import { renamed } from '../../kernel/symmetry.js';
import { boundLasso, evaluateLasso, type LassoValue } from './lasso-value.js';
import { StepMemo } from './step-memo.js';

/** The total length of the simpler lassos that are tried, so that the result does not depend on the clock. */
const REQUESTS_TO_TRY = 10_000;
/** Requests beyond this many count for little, so that a long lasso also gets some tries. */
const LONG = 200;
const OBSERVED_TURNS = 120;

/**
 * A simpler lasso whose ratio is no lower, and exact if this one's is. It must have a cycle.
 * At a limit it returns what it has. The result is not yet checked.
 */
export function shrinkLasso(sides: Sides, lasso: Lasso, budget: Budget): Lasso {
  const memo = new StepMemo();
  let kept: LassoValue | undefined;
  return shrinkWhile(sides.subject.model, lasso, (simpler) => {
    kept ??= boundLasso(sides, lasso, budget, OBSERVED_TURNS * lasso.cycle.length, memo);
    // A work function that came back on the long lasso is expected to on a simpler one.
    const evaluate = kept.bySchedule ? boundLasso : evaluateLasso;
    const value = evaluate(sides, simpler, budget, turnsToAllow(kept) * simpler.cycle.length, memo);
    const holds = (value.exact || !kept.exact) && compareRatios(value.ratio, kept.ratio) >= 0;
    if (holds) kept = value;
    return holds;
  });
}

function turnsToAllow({ online, offline, exact }: LassoValue): number {
  if (!exact) return OBSERVED_TURNS;
  return 2 * Math.max(...[online, offline].map(({ repeats }) => (repeats ? repeats.lead + repeats.period : 1)));
}

/** Simplifies a lasso or a finite sequence for as long as the result is legal and `holds` accepts it. */
export function shrinkWhile(
  model: Model,
  lasso: Lasso,
  holds: (simpler: Lasso) => boolean,
  effort = REQUESTS_TO_TRY,
): Lasso {
  let current = tidied(lasso);
  let tried = 0;
  const accepts = (candidate: Lasso): boolean => {
    tried += Math.min(lengthOf(candidate), LONG + lengthOf(candidate) / 20);
    if (!isLegalLasso(model, candidate) || !holds(candidate)) return false;
    current = tidied(candidate);
    return true;
  };
  const cutFrom = (part: keyof Lasso, least: number, allowance: number): void => {
    const requests = (): number[] => current[part] ?? [];
    for (let size = requests().length; size >= 1; size = size > 4 ? Math.ceil(size / 2) : size - 1) {
      for (let start = 0; start + size <= requests().length && tried < allowance; ) {
        const rest = [...requests().slice(0, start), ...requests().slice(start + size)];
        if (rest.length < least || !accepts({ ...current, [part]: rest })) start += size > 4 ? size : 1;
      }
    }
  };

  unlessLimit(() => {
    for (let before = Infinity; lengthOf(current) < before; ) {
      before = lengthOf(current);
      cutFrom('suffix', 0, effort);
      cutFrom('prefix', 0, lasso.cycle.length === 0 ? effort : (tried + effort) / 2);
      cutFrom('cycle', 1, effort);
    }
    accepts(renumbered(model, current));
  });
  return current;
}

export function lengthOf({ prefix, cycle, suffix = [] }: Lasso): number {
  return prefix.length + cycle.length + suffix.length;
}

/** The shortest stretch that, repeated, gives `items`. */
export function shortestPeriod<Item>(items: readonly Item[], same: (left: Item, right: Item) => boolean): Item[] {
  for (let period = 1; period < items.length; period++) {
    const repeats = items.length % period === 0 && items.every((item, index) => same(item, items[index % period]));
    if (repeats) return items.slice(0, period);
  }
  return [...items];
}

/** The same endless sequence, written as briefly as it can be. */
export function tidied({ prefix, cycle, suffix = [] }: Lasso): Lasso {
  const period = shortestPeriod(cycle, Object.is);
  const whole = [...prefix, ...period];
  let start = prefix.length;
  while (period.length > 0 && start > 0 && whole[start - 1] === whole[start - 1 + period.length]) start--;
  const tidy = { prefix: whole.slice(0, start), cycle: whole.slice(start, start + period.length) };
  return suffix.length === 0 ? tidy : { ...tidy, suffix };
}

/** Requests numbered in order of first appearance. The start may tell them apart, so this too must be tested. */
function renumbered({ symmetry }: Model, lasso: Lasso): Lasso {
  const renaming = symmetry.name(unroll(lasso, 1));
  const rename = (requests: readonly number[] = []): number[] => requests.map((request) => renamed(request, renaming));
  return { prefix: rename(lasso.prefix), cycle: rename(lasso.cycle), suffix: rename(lasso.suffix) };
}

import { renamingBetween } from '../../../common/notation/lasso-formula.js';
import { LIMITS } from '../../../kernel/budget.js';
import type { Model } from '../../../kernel/model.js';
import type { RenamedLasso } from '../../../kernel/renamed-lasso.js';
import { type Amount, constant, type Family, plus, type Run, type Scale, scaleOf, valueAt } from './family.js';
import { type PageRange, PageStack, pagesIn } from './page-stack.js';

/** A cycle has finitely many pages, so its new ones are taken from this far down, where policies have forgotten them. */
const FORGOTTEN: Amount = [0, 3, 0];
/** A family may make this many requests for each page that the cache holds. Small caches allow more. */
const REQUESTS_PER_PAGE = 12;
/**
 * Random eviction needs many rounds before it has surely dropped one page, so a sampled policy gets more. RANDOM needs
 * about k² requests in a turn, so above k = 120 even this is too few to come near its ratio.
 */
const SPARE_REQUESTS = { usual: 200, sampled: 30_000 };

/** A run with its pages named. */
export interface SpelledRun extends Pick<Run, 'each' | 'rounds'> {
  readonly ranges: readonly PageRange[];
}

/** A family at one size. Its pages are still ranges in k. */
export interface SpelledFamily {
  readonly scale: Scale;
  readonly divisor: number;
  readonly prefix: readonly SpelledRun[];
  readonly cycle: readonly SpelledRun[];
  /** The part of the stack that the cycle uses, before and after a turn. */
  readonly before: readonly PageRange[];
  readonly after: readonly PageRange[];
}

/** Undefined if the family has no cycle at this size, or too many requests or pages. */
export function spellFamily(
  family: Family,
  { capacity, symmetry }: Model,
  isSampled = false,
): SpelledFamily | undefined {
  const { divisor } = family;
  const scale = scaleOf(capacity, divisor);
  const value = (amount: Amount): number => valueAt(amount, scale);
  const isMade = ({ depth, count, rounds }: Run): boolean => [depth ?? count, count, rounds].every((n) => value(n) > 0);
  const stack = new PageStack(scale);
  const capped = (depth: Amount): Amount => (value(depth) > symmetry.size ? constant(symmetry.size) : depth);
  let requests = 0;
  const spell = ({ count, each, rounds }: Run, depth: Amount): SpelledRun => {
    const taken = value(count) > value(depth) ? depth : count;
    requests += value(taken) * each * value(rounds);
    return { ranges: stack.raise(depth, taken), each, rounds };
  };

  const prefix = family.prefix
    .filter(isMade)
    .map((run) => spell(run, capped(run.depth ?? plus(stack.size, run.count))));
  const runs = family.cycle.filter(isMade);
  if (runs.length === 0) return undefined;
  const depths = runs.map(({ depth, count }) => capped(depth ?? plus(FORGOTTEN, count)));
  const deepest = depths.reduce((most, depth) => (value(depth) > value(most) ? depth : most));
  stack.extendTo(deepest);
  const before = stack.top(deepest);
  // One plain run is a loop however many pages a turn takes, and with all of them it needs no renaming.
  const isLoop = runs.length === 1 && value(runs[0].rounds) === 1;
  const cycle = runs.map((run, index) => spell(isLoop ? { ...run, count: deepest } : run, depths[index]));
  const most = SPARE_REQUESTS[isSampled ? 'sampled' : 'usual'] + REQUESTS_PER_PAGE * scale.k;
  const fits = requests <= most && value(stack.size) <= LIMITS.pageNumber;
  return fits ? { scale, divisor, prefix, cycle, before, after: stack.top(deepest) } : undefined;
}

export function lassoOf({ scale, prefix, cycle, before, after }: SpelledFamily): RenamedLasso {
  const lasso = { prefix: requestsIn(prefix, scale), cycle: requestsIn(cycle, scale) };
  const [from, to] = [pagesIn(before, scale), pagesIn(after, scale)];
  if (from.every((page, index) => page === to[index])) return lasso;
  return { ...lasso, renaming: renamingBetween(from, to) };
}

function requestsIn(runs: readonly SpelledRun[], scale: Scale): number[] {
  const requests: number[] = [];
  for (const { ranges, each, rounds } of runs) {
    const pages = pagesIn(ranges, scale);
    for (let round = valueAt(rounds, scale); round > 0; round--) {
      for (const page of pages) for (let repeat = 0; repeat < each; repeat++) requests.push(page);
    }
  }
  return requests;
}

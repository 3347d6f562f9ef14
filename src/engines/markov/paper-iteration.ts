import Fraction from 'fraction.js';
import { approximate } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { greatest, least } from '../../kernel/expression/interval.js';
import type { Model } from '../../kernel/model.js';
import { ONE, ZERO } from '../../kernel/ratio.js';
import { requireAllowed } from './allowed-source.js';
import { playerProcess } from './decisions.js';
import { chainSource, type RequestChain } from './request-chain.js';

const DEFAULT_STEPS = 300;
const LONGEST_PERIOD = 60;
const GUESS_TOLERANCE = 1e-10;

export interface IterationOptions {
  /** The relative gap at which it stops. */
  readonly epsilon: Fraction;
  /** The share of the old values that each step keeps, from 0 below 1. The paper has 0. */
  readonly damping?: Fraction;
  /** The most steps to take. */
  readonly steps?: number;
}

export interface IterationResult {
  /** `endless` is proved. `unfinished` says only that the steps ran out. */
  readonly outcome: 'stopped' | 'endless' | 'unfinished';
  readonly steps: number;
  /** The paper's m and M at the last step, in the units that users see. The optimal rate lies between them. */
  readonly low: Fraction;
  readonly high: Fraction;
}

type Values = readonly Fraction[];
type BellmanStep = (values: Values) => Values;

/**
 * Value iteration in exact arithmetic, as in Section V of Hosseini-Khayat and Cox, "Optimal solution of
 * off-line and on-line generalized caching". A state is a cache and a request, an action costs what it
 * purges, and it stops once the changes in value satisfy M − m ≤ ε·m.
 * Without damping it need not stop, since the cache's states can be periodic even where the requests are not.
 */
export function paperIteration(
  model: Model,
  chain: RequestChain,
  { epsilon, damping = ZERO, steps: most = DEFAULT_STEPS }: IterationOptions,
  budget: Budget,
): IterationResult {
  if (model.objective === 'gain') throw new InputError("the paper's value iteration is for problems of costs");
  requireAllowed(chainSource(chain), model, budget);
  const { size, step } = bellmanStep(model, chain, budget);
  let values: Values = new Array(size).fill(ZERO);
  for (let steps = 1; ; steps++) {
    const next = step(values);
    const { low, high } = changeBetween(values, next);
    const shown = { steps, low: low.div(model.costScale), high: high.div(model.costScale) };
    if (high.sub(low).lte(epsilon.mul(low))) return { outcome: 'stopped', ...shown };
    if (steps >= most) {
      return {
        outcome: damping.equals(0) && oscillatesForEver(step, next, epsilon) ? 'endless' : 'unfinished',
        ...shown,
      };
    }
    const kept = values;
    values = next.map((value, state) => value.mul(ONE.sub(damping)).add(kept[state].mul(damping)));
  }
}

function bellmanStep(model: Model, chain: RequestChain, budget: Budget): { size: number; step: BellmanStep } {
  const { states, choices, labels, arrivals } = playerProcess(model, chainSource(chain), false, budget);
  const { rules } = model.player();
  const worth = labels.map(({ config }) =>
    rules.picture(config).held.reduce((sum, page) => sum + model.page(page).cost, 0),
  );
  const step: BellmanStep = (values) => {
    budget.check();
    const onward = states.map(({ events }) =>
      events.reduce((sum, { chance, choice }) => sum.add(chance.mul(values[choice])), ZERO),
    );
    return choices.map((options, choice) => {
      const before = worth[arrivals[choice].state];
      return least(options.map(({ cost, next }) => onward[next].add(before + cost - worth[next])));
    });
  };
  return { size: choices.length, step };
}

/**
 * Guesses the periodic orbit that the values approach, and confirms it exactly. A step never widens the
 * spread between two value functions, so every later change stays within that spread of the orbit's.
 */
function oscillatesForEver(step: BellmanStep, values: Values, epsilon: Fraction): boolean {
  const guess = values.map((value) => new Fraction(approximate(value.sub(values[0]))).simplify(GUESS_TOLERANCE));
  const { low: under, high: over } = changeBetween(guess, values);
  const spread = over.sub(under);
  let orbit: Values = guess;
  for (let period = 1; period <= LONGEST_PERIOD; period++) {
    const next = step(orbit);
    const { low, high } = changeBetween(orbit, next);
    const [highestLow, lowestHigh] = [low.add(spread), high.sub(spread)];
    if (lowestHigh.sub(highestLow).lte(epsilon.mul(highestLow))) return false;
    orbit = next;
    const shift = changeBetween(guess, orbit);
    if (shift.low.equals(shift.high)) return true;
  }
  return false;
}

function changeBetween(before: Values, after: Values): { low: Fraction; high: Fraction } {
  const changes = after.map((value, state) => value.sub(before[state]));
  return { low: least(changes), high: greatest(changes) };
}

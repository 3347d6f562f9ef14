import Fraction from 'fraction.js';
import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import { everyBranch } from '../../kernel/coin.js';
import type { SavedSource } from '../../kernel/evidence.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { ONE, ZERO } from '../../kernel/ratio.js';
import { type AdversaryMachine, type AdversaryState, adversaryKey } from './adversary-machine.js';

const MOST_STATES = 200_000;
/** Where beliefs are finitely many, they are seldom more than the states. Endless ones soon grow long fractions. */
const BELIEFS_PER_STATE = 8;
const SPARE_BELIEFS = 200;

export interface Emission {
  /** A request, or `END`. */
  readonly request: number;
  readonly chance: Fraction;
  readonly next: number;
  /** If present, requests are then renamed by `symmetry.name(order)`, as in a certificate. */
  readonly order?: readonly number[];
}

/** A random source as a finite automaton that starts in state 0. Each state's chances sum to 1. */
export type RequestSource = readonly (readonly Emission[])[];

/** Of a random source, or of a fixed family, which is a source that leaves nothing to chance. */
export function sourceOf(adversary: AdversaryMachine, budget: Budget): RequestSource {
  if (adversary.saved !== undefined) return readSource(adversary.saved);
  if (adversary.kind === 'fixed') return certainSource(adversary.family().lasso);
  const states = new Interner<AdversaryState>({ what: `states of ${adversary.name}`, most: MOST_STATES });
  const numberOf = (state: AdversaryState): number => states.intern(adversaryKey(state), state);
  const source: Emission[][] = [];
  numberOf(adversary.start());
  for (const state of states.items) {
    const emissions = new Map<string, Emission>();
    const branches = everyBranch((coin) => {
      budget.tick();
      return adversary.draw(state, coin);
    });
    for (const { result, probability } of branches) {
      const { request } = result;
      const next = numberOf(result.next);
      const key = `${request} ${next}`;
      emissions.set(key, { request, next, chance: probability.add(emissions.get(key)?.chance ?? ZERO) });
    }
    source.push([...emissions.values()]);
  }
  return source;
}

export function readSource({ source, orders = [] }: SavedSource): RequestSource {
  return source.map((emissions) =>
    emissions.map(([request, chance, next, order = -1]) => ({
      request,
      chance: new Fraction(chance),
      next,
      order: orders[order],
    })),
  );
}

function certainSource(lasso: Lasso): RequestSource {
  const requests = unroll(lasso, 1);
  const after = (time: number): number => (time + 1 < requests.length ? time + 1 : lasso.prefix.length);
  return requests.map((request, time) => [{ request, chance: ONE, next: after(time) }]);
}

/** The chance of each state of a source. */
type Belief = ReadonlyMap<number, Fraction>;

/**
 * The same source from the view of one who sees only its requests: a state is the distribution of the
 * hidden state, given the requests so far. Undefined if those distributions seem endless.
 */
export function asObserved(source: RequestSource, budget: Budget): RequestSource | undefined {
  const most = source.length * BELIEFS_PER_STATE + SPARE_BELIEFS;
  const beliefs = new Interner<Belief>();
  const numberOf = (belief: Belief): number => beliefs.intern(beliefKey(belief), belief);
  const observed: Emission[][] = [];
  numberOf(new Map([[0, ONE]]));
  for (const belief of beliefs.items) {
    if (beliefs.size > most) return undefined;
    budget.check();
    const emissions = [...jointChances(source, belief)].map(([request, joint]): Emission => {
      const chance = [...joint.values()].reduce((sum, part) => sum.add(part));
      return { request, chance, next: numberOf(new Map([...joint].map(([state, part]) => [state, part.div(chance)]))) };
    });
    observed.push(emissions);
  }
  return observed;
}

/** By request, then by next state. */
function jointChances(source: RequestSource, belief: Belief): Map<number, Map<number, Fraction>> {
  const byRequest = new Map<number, Map<number, Fraction>>();
  for (const [state, weight] of belief) {
    for (const { request, chance, next } of source[state]) {
      const joint = byRequest.get(request) ?? new Map<number, Fraction>();
      byRequest.set(request, joint.set(next, weight.mul(chance).add(joint.get(next) ?? ZERO)));
    }
  }
  return byRequest;
}

function beliefKey(belief: Belief): string {
  const parts = [...belief].sort(([left], [right]) => left - right);
  return parts.map(([state, { n, d }]) => `${state}:${n}/${d}`).join();
}

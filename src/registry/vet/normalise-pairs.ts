import type { Budget } from '../../kernel/budget.js';
import { PolicyFault } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { type Arrival, arrivalsOf, isRequest } from '../../kernel/referee.js';
import { flatten } from '../../kernel/snapshot/flatten.js';
import { render } from '../../kernel/snapshot/format.js';
import { restore } from '../../kernel/snapshot/restore.js';

const TURNS = 4;
const MOST_OUTCOMES = 64;
/** Steps of the breadth-first comparison, each outcome of a distribution counted. */
const MOST_STEPS = 40_000;
export const DIFFERS = 'pays differently with its normalise than without. It must leave a state that behaves alike';

/** Where the same arrivals have taken the policy without its `normalise`, and with it. */
interface Pair {
  readonly plain: MachineState;
  readonly normalised: MachineState;
  readonly from?: { readonly pair: Pair; readonly arrival: Arrival };
}

/** Runs a policy with and without its `normalise`, and throws a `PolicyFault` if an expected cost differs. */
export class PairedRuns {
  readonly #plain: Machine;
  readonly #normalised: Machine;
  readonly #start: Pair;

  constructor(
    private readonly subject: OnlineSubject,
    private readonly budget: Budget,
  ) {
    this.#plain = new Machine(subject, { literal: true, plain: true });
    this.#normalised = new Machine(subject, { literal: true });
    this.#start = { plain: this.#plain.start().state, normalised: this.#normalised.start().state };
  }

  /** Says whether the pair came back within `turns`, so that the whole of the lasso has been covered. */
  follow(lasso: Lasso, turns = TURNS): boolean {
    const { prefix, cycle } = arrivalsOf(this.#plain.referee, lasso);
    const met = new Set<string>();
    for (let pair = this.play(prefix); pair !== undefined && met.size <= turns; pair = this.play(cycle, pair)) {
      const key = JSON.stringify([pair.plain.key, pair.normalised.key]);
      if (met.has(key)) return true;
      met.add(key);
    }
    return false;
  }

  /** Undefined if the random outcomes become too many. */
  play(arrivals: readonly Arrival[], from = this.#start): Pair | undefined {
    let pair = from;
    for (const arrival of arrivals) {
      pair = this.#step(pair, arrival);
      if (pair.plain.outcomes.length > MOST_OUTCOMES) return undefined;
    }
    return pair;
  }

  /** Visits the pairs breadth first, up to renaming. Says whether they ran out, which covers every sequence. */
  explore(): boolean {
    const pairs = new Map([[this.#keyOf(this.#start), this.#start]]);
    let steps = 0;
    for (const pair of pairs.values()) {
      const requests = this.subject.model.symmetry.candidates(inUse(pair));
      const arrivals = requests.flatMap((request) =>
        this.#plain.tags(pair.plain, request).map((tag) => ({ request, tag })),
      );
      for (const arrival of arrivals) {
        steps += pair.plain.outcomes.length;
        if (steps > MOST_STEPS) return false;
        const next = this.#step(pair, arrival);
        const key = this.#keyOf(next);
        if (!pairs.has(key)) pairs.set(key, next);
      }
    }
    return true;
  }

  #step(pair: Pair, arrival: Arrival): Pair {
    this.budget.check();
    const plain = this.#plain.step(pair.plain, arrival);
    const normalised = this.#normalised.step(pair.normalised, arrival);
    const next = { plain: plain.state, normalised: normalised.state, from: { pair, arrival } };
    const owed = this.#plain.owed(next.plain);
    const endsAlike =
      owed.length > 0 || this.#plain.finish(next.plain).equals(this.#normalised.finish(next.normalised));
    if (endsAlike && plain.cost.equals(normalised.cost)) return next;
    throw new PolicyFault(this.subject.name, DIFFERS, [...requestsTo(next), ...owed]);
  }

  #keyOf(pair: Pair): string {
    const { symmetry, page } = this.subject.model;
    const renaming = symmetry.name(inUse(pair));
    const renamed = ({ outcomes }: MachineState): string[] =>
      outcomes.map(
        ({ snapshot, probability }) => probability.toFraction() + render(flatten(restore(snapshot, page)), renaming),
      );
    return JSON.stringify([renamed(pair.plain).sort(), renamed(pair.normalised).sort()]);
  }
}

function inUse({ plain, normalised }: Pair): number[] {
  return [...new Set([...plain.inUse, ...normalised.inUse])];
}

function requestsTo(pair: Pair): number[] {
  const requests: number[] = [];
  for (let { from } = pair; from !== undefined; { from } = from.pair) {
    if (isRequest(from.arrival.tag)) requests.push(from.arrival.request);
  }
  return requests.reverse();
}

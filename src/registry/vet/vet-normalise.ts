import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import { PolicyFault } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import type { OnlineSubject, Subject } from '../../kernel/model.js';
import { type Arrival, arrivalsOf, isRequest } from '../../kernel/referee.js';
import { flatten } from '../../kernel/snapshot/flatten.js';
import { render } from '../../kernel/snapshot/format.js';
import { restore } from '../../kernel/snapshot/restore.js';
import { type Statement, usesNormalise } from '../../kernel/statement.js';
import { trialSequences } from './trial-sequences.js';

const TRIALS = 24;
const PREFIX_LENGTH = 60;
const LONGEST_CYCLE = 6;
const TURNS = 4;
const MOST_OUTCOMES = 64;
/** Steps of the breadth-first comparison, each outcome of a distribution counted. */
const MOST_STEPS = 10_000;
const DIFFERS = 'pays differently with its normalise than without. It must leave a state that behaves alike';

/** Where the same arrivals have taken the policy without its `normalise`, and with it. */
interface Pair {
  readonly plain: MachineState;
  readonly normalised: MachineState;
  readonly from?: { readonly pair: Pair; readonly arrival: Arrival };
}

const passed = new WeakSet<OnlineSubject>();

/** Runs each policy with and without its `normalise`, which the checker trusts. Throws a `PolicyFault` if a cost differs. */
export function vetNormalise({ subject, versus }: Statement<Subject>, budget: Budget): void {
  for (const side of [subject, versus]) if (side?.referee !== undefined) compareRuns(side, budget);
}

function compareRuns(subject: OnlineSubject, budget: Budget): void {
  if (!usesNormalise({ subject }) || passed.has(subject)) return;
  const comparison = new Comparison(subject, budget);
  if (subject.fingerprint !== undefined) {
    comparison.explore();
    for (const prefix of trialSequences(subject)) comparison.follow({ prefix, cycle: [0] });
  }
  for (const lasso of randomLassos(subject)) comparison.follow(lasso);
  passed.add(subject);
}

function randomLassos({ model }: OnlineSubject): Lasso[] {
  const coin = seededCoin(1);
  const held = model.capacity.online;
  const { size } = model.symmetry;
  const universes = [held + 1, held + 2, Number.isFinite(size) ? size : 2 * held + 2];
  return Array.from({ length: TRIALS }, (_, trial) => {
    const distinct = Math.min(size, universes[trial % universes.length]);
    const draw = (length: number): number[] => Array.from({ length }, () => coin(distinct));
    return { prefix: draw(PREFIX_LENGTH), cycle: draw(1 + coin(LONGEST_CYCLE)) };
  });
}

class Comparison {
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

  follow(lasso: Lasso): void {
    let pair = this.#start;
    const { prefix, cycle } = arrivalsOf(this.#plain.referee, lasso);
    for (const arrival of [...prefix, ...Array.from({ length: TURNS }, () => cycle).flat()]) {
      pair = this.#step(pair, arrival);
      if (pair.plain.outcomes.length > MOST_OUTCOMES) return;
    }
  }

  /** Visits the pairs breadth first, up to renaming. If they run out, every sequence has been covered. */
  explore(): void {
    const pairs = new Map([[this.#keyOf(this.#start), this.#start]]);
    let steps = 0;
    for (const pair of pairs.values()) {
      const requests = this.subject.model.symmetry.candidates(inUse(pair));
      const arrivals = requests.flatMap((request) =>
        this.#plain.tags(pair.plain, request).map((tag) => ({ request, tag })),
      );
      for (const arrival of arrivals) {
        steps += pair.plain.outcomes.length;
        if (steps > MOST_STEPS) return;
        const next = this.#step(pair, arrival);
        const key = this.#keyOf(next);
        if (!pairs.has(key)) pairs.set(key, next);
      }
    }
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

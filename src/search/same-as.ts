import type Fraction from 'fraction.js';
import type { Budget } from '../core/budget.js';
import { LimitReached, PolicyFault } from '../core/errors.js';
import type { Report } from '../core/progress.js';
import { ZERO } from '../core/ratio.js';
import { seededCoin } from '../core/seeded-coin.js';
import type { OnlineSubject, Subject } from '../core/subject.js';
import { shrinkWhile } from '../simulate/lasso/shrink-lasso.js';
import { onlineCost } from '../simulate/online-cost.js';
import { formatCost } from '../simulate/sequence-costs.js';
import { Follower } from './arena/follower.js';
import { replayBudget } from './conclude.js';
import { canonicalSequences } from './exhaustive/canonical-sequences.js';
import { capacityOf } from './ground.js';

const LONGEST_PROBE = 64;
const MOST_PAIRS = 4_000_000;
/** Random sequences get one evaluation in this many. */
const PROBE_ONE_IN = 32;

export interface ComparisonSettings {
  readonly seed: number;
  readonly evals?: number;
  /** The most requests to try. */
  readonly length?: number;
}

export interface Comparison {
  readonly evaluated: number;
  /** The two cost the same on every sequence of at most this many requests. */
  readonly covered: number;
  /** Set if every pair of states was reached, so that they cost the same on all sequences. */
  readonly exhausted?: true;
  /** A sequence on which they do not, and what each pays for it. It is a shortest one if it is just past `covered`. */
  readonly difference?: { readonly requests: number[]; readonly costs: readonly string[] };
  readonly stopped?: string;
  readonly limit?: string;
}

interface Pair {
  readonly followers: readonly Follower[];
  /** What the first has paid more than the second. A lookahead can make that up later. */
  readonly gap: Fraction;
  readonly requests: number[];
}

/** Looks for the shortest sequence on which two subjects' costs differ. */
export function compare(
  subjects: readonly [Subject, Subject],
  settings: ComparisonSettings,
  budget: Budget,
  report: Report,
): Comparison {
  const { model } = subjects[0];
  const { evals = Infinity, length: longest = Infinity } = settings;
  const costsOn = (requests: number[]): Fraction[] => subjects.map((subject) => onlineCost(subject, requests, budget));
  const differOn = (requests: number[]): boolean => costsOn(requests).reduce((left, right) => left.sub(right)).n !== 0n;
  const online = subjects.filter((subject) => subject.referee !== undefined);
  const search = online.length === 2 ? searchStates(online, budget) : searchSequences(subjects[0], differOn);
  const probe = randomSequences(subjects[0], settings.seed, longest);

  let [evaluated, covered] = [0, 0];
  let found: number[] | undefined;
  let ending: Pick<Comparison, 'exhausted' | 'stopped' | 'limit'> = {};
  try {
    // A difference too deep for the enumeration often shows in a long random sequence.
    for (; evaluated < evals; evaluated++) {
      budget.check();
      if (found === undefined && evaluated % PROBE_ONE_IN === 0) {
        const requests = probe();
        if (differOn(requests)) {
          found = shrinkWhile(model, { prefix: requests, cycle: [] }, ({ prefix }) => differOn(prefix)).prefix;
        }
        continue;
      }
      const { value: tried, done } = search.next();
      if (done) {
        ending = { exhausted: true };
        break;
      }
      if (tried.requests.length > covered + 1) {
        covered = tried.requests.length - 1;
        report({ stage: `same up to length ${covered}`, evaluated });
      }
      if (covered >= Math.min(longest, (found?.length ?? Infinity) - 1)) break;
      if (tried.differs) {
        found = tried.requests;
        break;
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    ending = { stopped: thrown.message, limit: thrown.limit };
  }
  if (found === undefined) return { evaluated, covered, ...ending };

  const requests = found;
  const costs = subjects.map((subject) => onlineCost(subject, requests, replayBudget()));
  if (costs[0].equals(costs[1])) {
    const names = subjects.map(({ name }) => name).join(' or ');
    throw new PolicyFault(names, 'costs differently from one run to the next, so it cannot be compared', requests);
  }
  const difference = { requests, costs: costs.map((cost) => formatCost(cost, model)) };
  return { evaluated, covered, difference, stopped: ending.stopped, limit: ending.limit };
}

/** Sequences in order of length. They end if there is nothing more to learn. */
type Trials = Generator<{ readonly requests: number[]; readonly differs: boolean }, undefined>;

function* searchSequences({ model }: Subject, differOn: (requests: number[]) => boolean): Trials {
  for (let length = 1; ; length++) {
    for (const requests of canonicalSequences(model, length)) yield { requests, differs: differOn(requests) };
  }
}

/** Breadth first over pairs of states, up to renaming. */
function* searchStates(subjects: readonly OnlineSubject[], budget: Budget): Trials {
  const { symmetry } = subjects[0].model;
  const candidatesOf = ({ followers }: Pair): number[] => symmetry.candidates(followers.flatMap((one) => one.known()));
  const keyOf = (pair: Pair): string => {
    const roles = candidatesOf(pair).map((request) => pair.followers.map((one) => one.nameOf(request)).join(':'));
    return `${pair.followers.map(({ row }) => row.id).join()} ${pair.gap.toFraction()} ${roles.sort().join()}`;
  };

  let layer: Pair[] = [{ followers: subjects.map((one) => Follower.start(one, budget)), gap: ZERO, requests: [] }];
  const seen = new Set(layer.map(keyOf));
  while (layer.length > 0) {
    const next: Pair[] = [];
    for (const before of layer) {
      for (const request of candidatesOf(before)) {
        const requests = [...before.requests, request];
        const [first, second] = before.followers.map((one) => one.after(request, requests));
        const pair = { followers: [first, second], gap: before.gap.add(first.cost).sub(second.cost), requests };
        yield { requests, differs: !pair.gap.add(first.finish).equals(second.finish) };
        const key = keyOf(pair);
        if (!seen.has(key)) next.push(pair);
        if (seen.add(key).size > MOST_PAIRS) throw new LimitReached('size', 'there are too many pairs of states');
      }
    }
    layer = next;
  }
}

function randomSequences(subject: Subject, seed: number, longest: number): () => number[] {
  const coin = seededCoin(seed);
  const capacity = capacityOf(subject);
  const { symmetry } = subject.model;
  return () => {
    const universe = Math.min(symmetry.size, capacity + symmetry.candidates([]).length + coin(2 * capacity));
    const length = Math.min(longest, 1 + coin(LONGEST_PROBE + 8 * capacity));
    return Array.from({ length }, () => coin(universe));
  };
}

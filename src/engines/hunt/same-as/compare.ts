import { formatCost } from '../../../common/numbers.js';
import type { Report } from '../../../common/progress.js';
import { seededCoin } from '../../../common/seeded-coin.js';
import type { Budget } from '../../../kernel/budget.js';
import { PolicyFault } from '../../../kernel/errors.js';
import type { Subject } from '../../../kernel/model.js';
import type { Coin } from '../../../kernel/referee.js';
import { onlineCost } from '../../../kernel/replay/online-cost.js';
import { shrinkWhile } from '../../witness/shrink-lasso.js';
import { canonicalSequences } from '../enumerate.js';
import { earlyStopBy, unlessTooLarge } from '../faults.js';
import { capacityOf } from '../search-space.js';
import type { EarlyStop } from '../shard.js';
import { replayBudget } from '../shrink-find.js';
import { pairTrials, type Trials } from './pair-trials.js';

export interface ComparisonSettings {
  readonly seed: number;
  readonly evals?: number;
  /** The most requests to try. */
  readonly length?: number;
}

export interface Comparison extends EarlyStop {
  readonly evaluated: number;
  /** The two cost the same on every sequence of at most this many requests. */
  readonly covered: number;
  /** Set if every pair of states was reached, so that they cost the same on all sequences. */
  readonly exhausted?: true;
  /** A sequence on which they do not, and what each pays for it. It is a shortest one if it is just past `covered`. */
  readonly difference?: { readonly requests: number[]; readonly costs: readonly string[] };
}

type Subjects = readonly [Subject, Subject];

/** Looks for the shortest sequence on which two subjects' costs differ. */
export function compare(subjects: Subjects, settings: ComparisonSettings, budget: Budget, report: Report): Comparison {
  const search = new DifferenceSearch(subjects, settings, budget);
  let ending: Pick<Comparison, 'exhausted' | 'stopped' | 'limit'>;
  try {
    ending = search.run(report) ? { exhausted: true } : {};
  } catch (thrown) {
    ending = earlyStopBy(thrown);
  }
  const { evaluated, covered, found } = search;
  return { evaluated, covered, difference: found && replayed(subjects, found), ...ending };
}

function replayed(subjects: Subjects, requests: number[]): Comparison['difference'] {
  const costs = subjects.map((subject) => formatCost(onlineCost(subject, requests, replayBudget()), subject.model));
  if (costs[0] !== costs[1]) return { requests, costs };
  const names = subjects.map(({ name }) => name).join(' or ');
  throw new PolicyFault(names, 'costs differently from one run to the next, so it cannot be compared', requests);
}

class DifferenceSearch {
  evaluated = 0;
  covered = 0;
  found?: number[];
  readonly #coin: Coin;

  constructor(
    private readonly subjects: Subjects,
    private readonly settings: ComparisonSettings,
    private readonly budget: Budget,
  ) {
    this.#coin = seededCoin(settings.seed);
  }

  /** Returns whether it ran out of states to try. */
  run(report: Report): boolean {
    const { evals = Infinity, length: longest = Infinity } = this.settings;
    const online = this.subjects.filter((subject) => subject.referee !== undefined);
    for (const { requests, differs } of online.length === 2 ? pairTrials(online, this.budget) : this.#everySequence()) {
      if (requests.length > this.covered + 1) {
        this.covered = requests.length - 1;
        report({ stage: `the same up to length ${this.covered}`, evaluated: this.evaluated });
      }
      const nothingShorter = this.found !== undefined && this.found.length <= requests.length;
      if (nothingShorter || requests.length > longest || this.evaluated >= evals) return false;
      this.evaluated++;
      if (differs) {
        this.found = requests;
        return false;
      }
      // Random probes come ever more rarely, since each costs as much as many short sequences.
      if (this.found === undefined && Number.isInteger(Math.sqrt(this.evaluated))) this.#probe(longest);
      this.budget.check();
    }
    return true;
  }

  *#everySequence(): Trials {
    for (let length = 1; ; length++) {
      for (const requests of canonicalSequences(this.subjects[0].model, length)) {
        yield { requests, differs: this.#differOn(requests) };
      }
    }
  }

  /** A difference that is too deep for the enumeration often shows in a long random sequence. */
  #probe(longest: number): void {
    const [subject] = this.subjects;
    const { symmetry } = subject.model;
    const capacity = capacityOf(subject);
    const universe = Math.min(symmetry.size, capacity + symmetry.candidates([]).length + this.#coin(2 * capacity));
    const prefix = Array.from({ length: Math.min(longest, 64 + 16 * capacity) }, () => this.#coin(universe));
    if (!unlessTooLarge(() => this.#differOn(prefix))) return;
    this.found = shrinkWhile(subject.model, { prefix, cycle: [] }, (simpler) => this.#differOn(simpler.prefix)).prefix;
  }

  #differOn(requests: number[]): boolean {
    const [first, second] = this.subjects.map((subject) => onlineCost(subject, requests, this.budget));
    return !first.equals(second);
  }
}

import Fraction from 'fraction.js';
import type { Budget } from '../core/budget.js';
import { ZERO } from '../core/ratio.js';
import type { Arrival } from '../core/referee.js';
import type { OnlineSubject } from '../core/subject.js';
import type { Renaming, Symmetry } from '../core/symmetry.js';
import type { MachineState } from '../simulate/machine.js';
import type { PotentialTable } from '../simulate/potential-table.js';
import { underOneSymmetry } from '../simulate/rivals.js';
import { type Answer, type OtherSide, offlineSide, rivalSide } from './other-side.js';
import { PolicyStates, remembered, type Step } from './policy-states.js';
import { demand, Rejection } from './rejection.js';

interface Keyed {
  readonly config: unknown;
  readonly key: string;
}

/** A state of the policy, a configuration of the other side, and a potential in the model's units. */
interface Pair extends Keyed {
  readonly state: number;
  readonly value: Fraction;
}

export interface CheckedPotential {
  /** The potential at the start, in users' units: ALG ≤ ratio · OPT + additive on every sequence. */
  readonly additive: Fraction;
  readonly policy: PolicyStates;
  readonly rival?: PolicyStates;
  readonly pairs: readonly Pair[];
}

/**
 * Checks that a potential Φ bounds all that the policy can still pay beyond ratio times the other side:
 *   on each transition, ALG + Φ(after) ≤ ratio · OPT + Φ(before), and
 *   where the sequence can end, ALG ≤ ratio · OPT + Φ for the costs of ending it.
 * A pair that is not listed takes its potential from a listed one, plus ratio times the cost of catching up.
 * The table gives numbers only: every state, move and cost is made here from the policy and the rules.
 */
export function checkPotential(
  subject: OnlineSubject,
  versus: OnlineSubject | undefined,
  table: PotentialTable,
  budget: Budget,
): CheckedPotential {
  const [first, second] = versus ? underOneSymmetry(subject, versus) : [subject];
  const policy = new PolicyStates(first, table.states, table.adversary === 'adaptive', budget);
  const rival = second && new PolicyStates(second, table.versusStates ?? [], false, budget);
  const check = new PotentialCheck(policy, rival ? rivalSide(rival) : offlineSide(first.model.offline), table, budget);
  check.run();
  return { additive: check.reached[0].value.div(first.model.costScale), policy, rival, pairs: check.reached };
}

class PotentialCheck {
  /** The listed pairs in the order in which they were reached, the start first. */
  readonly reached: Pair[] = [];
  readonly #ratio: Fraction;
  readonly #symmetry: Symmetry;
  /** By state and then by key. */
  readonly #listed: Map<string, { value: Fraction; isReached: boolean }>[];
  /** By state and then by key: pairs that are not listed, each with the most that its potential may be. */
  readonly #unlisted: Map<string, Pair>[];
  readonly #answers = new Map<string, (Answer<unknown> & { readonly outcomes: Keyed[] })[]>();

  constructor(
    private readonly policy: PolicyStates,
    private readonly side: OtherSide,
    private readonly table: PotentialTable,
    private readonly budget: Budget,
  ) {
    const { symmetry, costScale } = policy.machine.subject.model;
    const { rows, configs, denominator } = table;
    this.#ratio = new Fraction(table.ratio);
    this.#symmetry = symmetry;
    this.#listed = policy.states.map(() => new Map());
    this.#unlisted = policy.states.map(() => new Map());
    demand(this.#ratio.gte(0), 'the ratio is negative');
    for (let row = 0; row < rows.length; row += 3) {
      budget.tick();
      const [ofState, key] = [this.#listed[rows[row]], configs[rows[row + 1]]];
      demand(
        ofState !== undefined && key !== undefined,
        `row ${row / 3} of the potential names nothing that is listed`,
      );
      ofState.set(key, { value: new Fraction(rows[row + 2], denominator).mul(costScale), isReached: false });
    }
  }

  run(): void {
    const start = this.#renamed(this.side.start, this.policy.startRenaming);
    demand(this.#reach(0, start) !== undefined, 'the start has no potential');
    // The list grows on the way, until every transition has been followed.
    for (const pair of this.reached) {
      this.#checkEnding(pair);
      for (const arrival of this.#arrivals(this.policy.states[pair.state], pair.config))
        this.#checkArrival(pair, arrival);
    }
    const peers = this.policy.states.map((): Pair[] => []);
    for (const pair of this.reached) peers[pair.state].push(pair);
    this.#unlisted.forEach((pairs, state) => {
      peers[state].sort((left, right) => left.value.compare(right.value));
      for (const pair of pairs.values()) this.#checkCovered(pair, peers[state]);
    });
    demand(3 * this.reached.length === this.table.rows.length, 'the potential has rows that are never reached');
  }

  /** Every request that either side mentions, and one of each class of the rest, in every way that it may come. */
  #arrivals(state: MachineState, config: unknown): Arrival[] {
    const requests = this.#symmetry.candidates([...state.inUse, ...this.side.mentions(config)]);
    return requests.flatMap((request) => this.policy.machine.tags(state, request).map((tag) => ({ request, tag })));
  }

  #checkEnding(pair: Pair): void {
    const online = this.policy.finish(pair.state);
    if (online === undefined || online.lte(this.#ratio.mul(this.side.finish(pair.config)).add(pair.value))) return;
    throw new Rejection(`the potential does not pay for ending the sequence in ${nameOf(pair)}`);
  }

  #checkArrival(pair: Pair, arrival: Arrival): void {
    this.budget.tick();
    const step = this.policy.step(pair.state, arrival);
    const left = pair.value.sub(step.cost);
    for (const { cost, outcomes } of this.#answersTo(pair, arrival, step)) {
      const allowed = left.add(this.#ratio.mul(cost));
      const after = this.#expectedPotential(step, outcomes);
      if (after === undefined) this.#defer({ ...outcomes[0], state: step.branches[0].state, value: allowed });
      else if (after.gt(allowed)) {
        throw new Rejection(`the potential does not pay for request ${arrival.request} in ${nameOf(pair)}`);
      }
    }
  }

  /** Each answer, and for each of the step's branches the configuration in that branch's names. */
  #answersTo(pair: Pair, arrival: Arrival, { branches }: Step): (Answer<unknown> & { outcomes: Keyed[] })[] {
    const question = `${arrival.request} ${arrival.tag} ${branches.map(({ renaming }) => renaming).join(';')} ${pair.key}`;
    return remembered(this.#answers, question, () =>
      this.side.answers(pair.config, arrival).map((answer) => ({
        ...answer,
        outcomes: branches.map(({ renaming }) => this.#renamed(answer.config, renaming)),
      })),
    );
  }

  /** Undefined if the step leads for certain to a pair that is not listed. */
  #expectedPotential({ branches }: Step, outcomes: readonly Keyed[]): Fraction | undefined {
    if (branches.length === 1) return this.#reach(branches[0].state, outcomes[0]);
    return branches.reduce((sum, { state, probability }, index) => {
      const value = this.#reach(state, outcomes[index]);
      demand(value !== undefined, `${nameOf({ state, ...outcomes[index] })} has no potential`);
      return sum.add(probability.mul(value));
    }, ZERO);
  }

  #renamed(before: unknown, ofPolicy: Renaming): Keyed {
    const renaming = this.#symmetry.extend(ofPolicy, this.side.mentions(before));
    demand(this.#symmetry.admits(renaming), 'a renaming is not a bijection that keeps every cost');
    const config = this.side.rename(before, renaming);
    return { config, key: this.side.key(config) };
  }

  #reach(state: number, { config, key }: Keyed): Fraction | undefined {
    const row = this.#listed[state].get(key);
    if (row?.isReached === false) {
      row.isReached = true;
      this.reached.push({ state, config, key, value: row.value });
    }
    return row?.value;
  }

  #defer(pair: Pair): void {
    const earlier = this.#unlisted[pair.state].get(pair.key);
    if (earlier === undefined || pair.value.lt(earlier.value)) this.#unlisted[pair.state].set(pair.key, pair);
  }

  /** `peers` are the listed pairs with the same state, by rising potential. */
  #checkCovered(pair: Pair, peers: readonly Pair[]): void {
    for (const peer of peers) {
      this.budget.tick();
      if (peer.value.gt(pair.value)) break;
      const catchUp = this.side.catchUp(peer.config, pair.config);
      if (catchUp !== Infinity && this.#ratio.mul(catchUp).add(peer.value).lte(pair.value)) return;
    }
    throw new Rejection(`${nameOf(pair)} is reached, but is not listed and no listed row covers it`);
  }
}

function nameOf({ state, key }: { state: number; key: string }): string {
  return `state ${state} with configuration "${key}"`;
}

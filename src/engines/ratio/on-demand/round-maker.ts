import { Interner } from '../../../common/interner.js';
import type { Budget } from '../../../kernel/budget.js';
import { isRequest } from '../../../kernel/referee.js';
import { NumberList } from '../../../tables/columns.js';
import type { CommonDenominator } from '../cost-coding.js';
import type { OfflineProduct } from '../offline-product.js';
import { NeedsStoredGraph, narrow } from './heights.js';
import type { Listing } from './listing.js';
import type { OfflineQuestion, Round } from './round.js';
import { sliceOf } from './slices.js';

/** A step of the policy, with the number of what it asks the offline side. */
interface Way {
  readonly target: number;
  readonly question: number;
  readonly paid: number;
}

/** Turns the pairs that have risen into the next round for each slice. Only this runs the policy. */
export class RoundMaker {
  readonly #questions = new Interner<OfflineQuestion>();
  /** By the product's number for a configuration: its number in the rounds. */
  readonly #configs = new Interner<unknown, number>();
  /** By state and request. */
  readonly #ways: (readonly Way[] | undefined)[][] = [];
  /** By the renaming that keeps the names of a state: the question for moves that need no request. */
  readonly #moveQuestions: number[] = [];
  readonly #told = { questions: 0, configs: 0 };

  constructor(
    private readonly product: OfflineProduct<CommonDenominator>,
    private readonly slices: number,
    private readonly budget: Budget,
  ) {}

  /** `risen` has the pairs of one state together. `weight` is what a unit of the policy's cost adds to a height. */
  rounds(listing: Listing, risen: readonly number[], weight: number, floor: number): Round[] {
    const pairs = new NumberList(this.budget);
    /** By target: the rest of each step's row. */
    const incoming = new Map<number, number[]>();
    for (let next = 0; next < risen.length; ) {
      const state = listing.first(risen[next]);
      const begin = pairs.length;
      const requestLists = new Set<readonly number[]>();
      for (; next < risen.length && listing.first(risen[next]) === state; next++) {
        const config = listing.second(risen[next]);
        pairs.push(risen[next]);
        pairs.push(this.#configs.intern(config, this.product.offline.config(config)));
        pairs.push(listing.height(risen[next]));
        requestLists.add(this.product.requestsIn(state, config));
      }
      for (const request of [...new Set([...requestLists].flat())].sort((left, right) => left - right)) {
        for (const { target, question, paid } of this.#waysFrom(state, request)) {
          if (!incoming.has(target)) incoming.set(target, []);
          incoming.get(target)?.push(question, narrow(weight * paid), begin, pairs.length);
        }
      }
    }
    const steps = this.#stepsBySlice(incoming);
    const shared = { ...this.#news(), pairs: pairs.items, floor };
    return steps.map(({ items }) => ({ ...shared, steps: items }));
  }

  #stepsBySlice(incoming: ReadonlyMap<number, readonly number[]>): NumberList[] {
    const steps = Array.from({ length: this.slices }, () => new NumberList(this.budget));
    for (const [target, rows] of incoming) {
      const ofSlice = steps[sliceOf(target, this.slices)];
      const move = this.#moveQuestion(target);
      for (const [index, value] of rows.entries()) {
        if (index % 4 === 0) {
          ofSlice.push(target);
          ofSlice.push(move);
        }
        ofSlice.push(value);
      }
    }
    return steps;
  }

  #news(): Pick<Round, 'configs' | 'questions'> {
    const configs = this.#configs.items.slice(this.#told.configs);
    const questions = this.#questions.items.slice(this.#told.questions);
    Object.assign(this.#told, { configs: this.#configs.size, questions: this.#questions.size });
    return { configs, questions };
  }

  #waysFrom(state: number, request: number): readonly Way[] {
    const { policy } = this.product;
    while (this.#ways.length <= state) this.#ways.push([]);
    this.#ways[state][request] ??= policy.steps(state, request).map(({ tag, step }) => {
      if (policy.machine.randomized) throw new NeedsStoredGraph();
      const arrival = { request, isRequest: isRequest(tag), inUse: policy.state(state).inUse };
      const key = [policy.naming(state), request, arrival.isRequest, step.renaming, policy.naming(step.target)].join();
      const [renaming, keeping] = [step.renaming, policy.identity(step.target)].map(
        (each) => policy.renamings.items[each],
      );
      const question = this.#questions.intern(key, { renaming, keeping, arrival });
      return { target: step.target, question, paid: step.paid };
    });
    return this.#ways[state][request];
  }

  #moveQuestion(state: number): number {
    const { policy } = this.product;
    const identity = policy.identity(state);
    const keeping = policy.renamings.items[identity];
    this.#moveQuestions[identity] ??= this.#questions.add(`${identity}`, { renaming: keeping, keeping });
    return this.#moveQuestions[identity];
  }
}

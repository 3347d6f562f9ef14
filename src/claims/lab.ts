import Fraction from 'fraction.js';
import { nearestLegal } from '../common/legal-input.js';
import { conditionHolds } from '../common/notation/condition.js';
import { RequestNames } from '../common/notation/request-names.js';
import { amountOf } from '../common/numbers.js';
import { modelAt, pickParams } from '../common/params.js';
import { seededCoin } from '../common/seeded-coin.js';
import { offlineSteps, onlineSteps, type Step } from '../common/steps/timeline.js';
import type { Adversary } from '../engines/adversary/definition.js';
import { paperIteration } from '../engines/markov/paper-iteration.js';
import { optimalRate } from '../engines/markov/rates.js';
import { chainSource, parseChain } from '../engines/markov/request-chain.js';
import { chanceBox } from '../engines/witness/sampled-costs.js';
import type { Budget } from '../kernel/budget.js';
import { InputError, LimitReached, unknownName } from '../kernel/errors.js';
import { evaluateExactly } from '../kernel/expression/evaluate.js';
import { requireSequence } from '../kernel/input.js';
import type { Model, Params, Policy, Subject } from '../kernel/model.js';
import { onlineCost } from '../kernel/replay/online-cost.js';
import { cheapestService } from '../problems/cheapest-service.js';
import { checkAdversary } from '../registry/adversaries.js';
import { checkPolicy } from '../registry/definition-files.js';
import type { Course, Iteration, Lab } from '../registry/lab.js';
import { policyIn } from '../registry/loaded-policy.js';
import { settleAdversary } from '../settle/adversary.js';
import type { ClaimPoint } from './claim-point.js';

export class ExactLab implements Lab {
  readonly params: Params;
  readonly #model: Model;
  readonly #reader: RequestNames;
  readonly #subjects = new Map<string | Policy, Subject>();

  constructor(
    private readonly point: Pick<ClaimPoint, 'problem' | 'given' | 'params' | 'own'>,
    private readonly budget: Budget,
  ) {
    this.#model = modelAt(point.problem, point.given);
    this.#reader = new RequestNames(this.#model);
    this.params = Object.freeze({ ...this.#model.params, ...point.params });
  }

  at(changes: Params): Lab {
    const { problem } = this.point;
    const own = Object.entries(this.params).filter(([name]) => !Object.hasOwn(problem.params.shape, name));
    const given = { ...Object.fromEntries(own), ...this.point.given, ...changes };
    return new ExactLab({ ...this.point, given, params: given }, this.budget);
  }

  cost(policy: string | Policy, sequence: readonly unknown[]): Fraction {
    return amountOf(onlineCost(this.#subject(policy), this.#checked(sequence), this.budget), this.#model);
  }

  optimum(sequence: readonly unknown[]): Fraction {
    const { lower, upper } = this.#model.optimum(this.#checked(sequence), this.budget);
    if (lower !== upper) throw new LimitReached('size', 'the exact optimum is out of reach');
    return amountOf(upper, this.#model);
  }

  searchedOptimum(sequence: readonly unknown[]): Fraction {
    const { offline } = this.#model;
    return amountOf(cheapestService(offline, offline.start, this.#checked(sequence)), this.#model);
  }

  course(policy: string | Policy, sequence: readonly unknown[]): Course {
    const refuseChance = (sides: number): number => {
      if (sides > 1) throw new InputError('lab.course needs a deterministic policy, and this one made a random choice');
      return 0;
    };
    return this.#course(onlineSteps(this.#subject(policy), this.#checked(sequence), refuseChance, this.budget));
  }

  optimalCourse(sequence: readonly unknown[]): Course {
    const requests = this.#checked(sequence);
    return this.#course(offlineSteps(this.#model, this.#model.schedule(requests, this.budget).moves, requests));
  }

  forcedRatio(given: Adversary): Fraction {
    const adversary = checkAdversary(given, 'what the lab was given');
    const subject = { problem: this.point.problem, model: this.#model, params: this.params };
    const { lower, exact } = settleAdversary({ subject, adversary: adversary.name }, adversary, this.budget, () => {});
    if (!exact || !(lower instanceof Fraction)) throw new LimitReached('size', 'no exact finite ratio was found');
    return lower;
  }

  markovRate(chain: string): Fraction {
    const { lower, upper } = optimalRate(this.#model, chainSource(parseChain(chain, this.#model)), this.budget).rate;
    if (!lower.equals(upper)) throw new LimitReached('size', 'the exact rate is out of reach');
    return lower;
  }

  valueIteration(chain: string, epsilon: string, damping = '0'): Iteration {
    const options = { epsilon: this.value(epsilon), damping: this.value(damping) };
    const { outcome, low, high } = paperIteration(this.#model, parseChain(chain, this.#model), options, this.budget);
    if (outcome === 'unfinished')
      throw new LimitReached('size', 'value iteration neither stopped nor was seen to swing');
    return { outcome, low, high };
  }

  value(expression: string): Fraction {
    return evaluateExactly(expression, this.params);
  }

  holds(condition: string): boolean {
    return conditionHolds(condition, this.params);
  }

  randomSequence(length: number, distinct: number, seed: number): unknown[] {
    const coin = seededCoin(seed);
    const choices = Math.min(distinct, this.#reader.data?.values.length ?? Infinity);
    const drawn = Array.from({ length }, () => coin(choices));
    return this.valuesOf(nearestLegal(this.#model, drawn));
  }

  /** Requests as a claim's code gets them. */
  valuesOf(requests: readonly number[]): unknown[] {
    return requests.map((request) => this.#reader.valueAt(request));
  }

  #course(steps: readonly Step[]): Course {
    return steps.map(({ cost, picture }) => ({ held: this.valuesOf(picture.held), cost: amountOf(cost, this.#model) }));
  }

  #checked(sequence: readonly unknown[]): readonly number[] {
    const requests = sequence.map((value) => this.#reader.numberOfValue(value));
    requireSequence(this.#model, requests);
    return requests;
  }

  #subject(policy: string | Policy): Subject {
    const subject = this.#subjects.get(policy) ?? this.#newSubject(policy);
    this.#subjects.set(policy, subject);
    if (chanceBox(subject, this.budget)) throw new InputError(`${subject.name} uses chance, so it has no exact cost`);
    return subject;
  }

  #newSubject(policy: string | Policy): Subject {
    const { problem, given, own } = this.point;
    const { name, policies } = problem;
    const definition =
      typeof policy === 'string'
        ? policies.find((each) => policy === each.name || policy === `${name}/${each.name}`)
        : checkPolicy(policy, 'what the lab was given');
    const known = policies.map((each) => each.name);
    if (definition === undefined) throw unknownName('policy', String(policy), known);
    const loaded = policyIn(problem, definition);
    // A default of the claim's own is printed, so it holds for the policy too.
    return loaded.subject(pickParams({ ...pickParams(this.params, own), ...given }, loaded.shape));
  }
}

import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import { type Arrival, isRequest } from '../../kernel/referee.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import type { Renaming, Symmetry } from '../../kernel/symmetry.js';
import { PairTable } from '../../tables/pair-table.js';
import { Graph } from '../graph/graph.js';
import type { CanonicalStep } from '../witness/spelling.js';
import { CommonDenominator } from './common-denominator.js';
import { OfflineTable } from './offline-table.js';
import { PolicyTable } from './policy-table.js';
import type { Finishing, Product } from './product.js';

/** `config` is the offline side before `renaming`. */
type Visit = (
  target: number,
  online: number,
  offline: number,
  config: number,
  renaming: number,
  arrival?: Arrival,
) => void;

/**
 * A policy against every offline schedule. A node is a pair: the policy's state, and twice the
 * offline configuration, plus 1 while the offline side is in the middle of its answer.
 */
export class OfflineProduct implements Product {
  readonly graph: Graph;
  readonly denominator: CommonDenominator;
  readonly policy: PolicyTable;
  readonly startRenaming: Renaming;
  readonly #offline: OfflineTable;
  readonly #symmetry: Symmetry;
  readonly #nodes: PairTable;
  /** Pairs of a naming and a configuration, which index `#requests`. */
  readonly #situations: PairTable;
  readonly #requests: (readonly number[])[] = [];
  readonly #requestLists = new Interner<readonly number[]>();
  readonly #addEdge: Visit = (target, online, offline) => {
    this.graph.addEdge(target, online, offline);
  };

  constructor(subject: OnlineSubject, budget: Budget, patience?: number) {
    const { offline: rules, symmetry } = subject.model;
    this.graph = new Graph(budget);
    this.denominator = new CommonDenominator(this.graph);
    this.policy = new PolicyTable(subject, this.denominator, budget, patience);
    this.#offline = new OfflineTable(rules, symmetry, this.policy.renamings.items, budget);
    this.#symmetry = symmetry;
    this.#nodes = new PairTable(budget);
    this.#situations = new PairTable(budget);
    this.startRenaming = symmetry.extend(this.policy.startRenaming, rules.mentions(rules.start));
    this.#restingNode(0, this.#offline.number(rules.rename(rules.start, this.startRenaming)));
  }

  get bytes(): number {
    return this.#nodes.bytes + this.#situations.bytes + this.#offline.bytes;
  }

  expand(node: number): void {
    if (this.isResting(node)) this.policy.finishing(this.policyState(node));
    this.graph.open(node);
    this.#forEachEdge(node, this.#addEdge);
  }

  step(node: number, edge: number): CanonicalStep {
    const steps: CanonicalStep[] = [];
    this.#forEachEdge(node, (_target, _online, _offline, config, renaming, arrival) => {
      steps.push({ arrival, renaming: this.#offline.fullRenaming(config, renaming) });
    });
    return steps[edge - this.graph.begin[node]];
  }

  isResting(node: number): boolean {
    return (this.#nodes.second(node) & 1) === 0;
  }

  policyState(node: number): number {
    return this.#nodes.first(node);
  }

  configKey(node: number): string {
    return this.#offline.key(this.#config(node));
  }

  finishing(node: number): Finishing | undefined {
    const online = this.policy.finishing(this.policyState(node));
    if (online === null) return undefined;
    const offline = this.#offline.finishing(this.#config(node));
    return { online: this.denominator.whole(online), offline: offline * this.denominator.value };
  }

  catchUp(from: number, to: number): number {
    return this.#offline.catchUp(this.#config(from), this.#config(to)) * this.denominator.value;
  }

  #forEachEdge(node: number, visit: Visit): void {
    const state = this.policyState(node);
    const config = this.#config(node);
    if (this.isResting(node)) this.#forEachArrival(state, config, visit);
    else this.#forEachMove(state, config, visit);
  }

  #forEachArrival(state: number, config: number, visit: Visit): void {
    const offline = this.#offline;
    for (const request of this.#requestsIn(state, config)) {
      for (const { arrival, target, cost, renaming } of this.policy.steps(state, request)) {
        const online = this.denominator.whole(cost);
        if (!isRequest(arrival.tag)) {
          visit(this.#restingNode(target, offline.rename(config, renaming)), online, 0, config, renaming, arrival);
          continue;
        }
        for (const move of offline.arrive(config, request)) {
          const next = this.#nodeAfterMove(target, offline.rename(move.config, renaming));
          visit(next, online, move.cost * this.denominator.value, move.config, renaming, arrival);
        }
      }
    }
  }

  #forEachMove(state: number, config: number, visit: Visit): void {
    const offline = this.#offline;
    const { keep } = this.policy.namings.items[this.policy.naming(state)];
    if (offline.ready(config)) visit(this.#restingNode(state, config), 0, 0, config, keep);
    for (const move of offline.moves(config)) {
      const next = this.#nodeAfterMove(state, offline.rename(move.config, keep));
      visit(next, 0, move.cost * this.denominator.value, move.config, keep);
    }
  }

  /** Those that either side mentions, and one stand-in for each class of the rest. */
  #requestsIn(state: number, config: number): readonly number[] {
    const naming = this.policy.naming(state);
    const situation = this.#situations.intern(naming, config);
    if (situation === this.#requests.length) {
      const inUse = [...this.policy.namings.items[naming].inUse, ...this.#offline.mentions(config)];
      const requests = this.#symmetry.candidates(inUse);
      this.#requests.push(this.#requestLists.items[this.#requestLists.intern(requests.join(), requests)]);
    }
    return this.#requests[situation];
  }

  #config(node: number): number {
    return this.#nodes.second(node) >> 1;
  }

  #restingNode(state: number, config: number): number {
    return this.#nodes.intern(state, 2 * config);
  }

  #nodeAfterMove(state: number, config: number): number {
    const hasAnswered = this.#offline.ready(config) && this.#offline.moves(config).length === 0;
    return this.#nodes.intern(state, hasAnswered ? 2 * config : 2 * config + 1);
  }
}

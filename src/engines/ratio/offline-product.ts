import { Interner } from '../../common/interner.js';
import type { Budget } from '../../kernel/budget.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { type Arrival, isRequest } from '../../kernel/referee.js';
import { requestsToTry } from '../../kernel/rules.js';
import type { Renaming } from '../../kernel/symmetry.js';
import { PairTable } from '../../tables/pair-table.js';
import type { CanonicalStep } from '../../tables/spelling.js';
import type { EdgeCosts } from '../graph/graph.js';
import type { CostCoding } from './cost-coding.js';
import { configOf, isReadySide, OfflineTable, readySide } from './offline-table.js';
import { Product, type ProductOptions } from './product.js';

/** `config` is the offline side before `renaming`. */
type EdgeVisitor = (
  target: number,
  online: number,
  offline: number,
  config: number,
  renaming: number,
  arrival?: Arrival,
) => void;

/** A policy against every offline schedule. A node is a pair: the policy's state, and a side of `OfflineTable`. */
export class OfflineProduct<Coding extends CostCoding> extends Product<Coding> {
  readonly startRenaming: Renaming;
  readonly offline: OfflineTable;
  readonly #nodes: PairTable;
  /** Pairs of a naming of the policy and a configuration, which index `#requests`. */
  readonly #situations: PairTable;
  readonly #requests: (readonly number[])[] = [];
  readonly #requestLists = new Interner<readonly number[]>();
  readonly #addEdge: EdgeVisitor = (target, online, offline) => {
    this.addEdge(target, online, offline);
  };

  constructor(subject: OnlineSubject, budget: Budget, options: ProductOptions<Coding>) {
    super(subject, budget, options);
    const { offline: rules, symmetry } = subject.model;
    this.offline = new OfflineTable(subject.model, budget, (renaming) => this.policy.renamings.items[renaming]);
    this.#nodes = new PairTable(budget);
    this.#situations = new PairTable(budget);
    this.startRenaming = symmetry.extend(this.policy.startRenaming, rules.mentions(rules.start));
    this.readyNode(0, this.offline.intern(rules.rename(rules.start, this.startRenaming)));
  }

  expand(node: number): void {
    if (this.isReady(node)) this.finishOf(this.policy, this.policyState(node));
    this.graph.open(node);
    this.#forEachEdge(node, this.#addEdge);
  }

  steps(node: number): CanonicalStep[] {
    const steps: CanonicalStep[] = [];
    this.#forEachEdge(node, (_target, _online, _offline, config, renaming, arrival) => {
      steps.push({ arrival, renaming: this.offline.fullRenaming(config, renaming) });
    });
    return steps;
  }

  isReady(node: number): boolean {
    return isReadySide(this.#nodes.second(node));
  }

  policyState(node: number): number {
    return this.#nodes.first(node);
  }

  configKey(node: number): string {
    return this.offline.key(this.config(node));
  }

  finish(node: number): EdgeCosts | undefined {
    return this.finishAt(this.policyState(node), this.config(node));
  }

  finishAt(state: number, config: number): EdgeCosts | undefined {
    const online = this.offline.mayEnd(config) ? this.finishOf(this.policy, state) : undefined;
    return online && this.ending(online, this.offline.finish(config));
  }

  override catchUp(from: number, to: number): number {
    return this.coding.whole(this.offline.catchUp.get(this.config(from), this.config(to)));
  }

  #forEachEdge(node: number, visit: EdgeVisitor): void {
    const state = this.policyState(node);
    const config = this.config(node);
    if (this.isReady(node)) this.#forEachArrival(state, config, visit);
    else this.#forEachMove(state, config, visit);
  }

  #forEachArrival(state: number, config: number, visit: EdgeVisitor): void {
    const offline = this.offline;
    for (const request of this.requestsIn(state, config)) {
      for (const arrival of this.policy.steps(state, request)) {
        const { target, renaming } = arrival.step;
        const online = this.coding.costOf(arrival.step);
        if (!isRequest(arrival.tag)) {
          visit(this.readyNode(target, offline.renamed.get(config, renaming)), online, 0, config, renaming, arrival);
          continue;
        }
        for (const move of offline.response(config, request)) {
          const next = this.#nodeAfterMove(target, offline.renamed.get(move.config, renaming));
          visit(next, online, this.coding.whole(move.cost), move.config, renaming, arrival);
        }
      }
    }
  }

  #forEachMove(state: number, config: number, visit: EdgeVisitor): void {
    const offline = this.offline;
    const identity = this.policy.identity(state);
    if (offline.ready(config)) visit(this.readyNode(state, config), 0, 0, config, identity);
    for (const move of offline.moves(config)) {
      const next = this.#nodeAfterMove(state, offline.renamed.get(move.config, identity));
      visit(next, 0, this.coding.whole(move.cost), move.config, identity);
    }
  }

  /** Those that either side mentions, and one stand-in for each class of the rest. */
  requestsIn(state: number, config: number): readonly number[] {
    const naming = this.policy.naming(state);
    const situation = this.#situations.intern(naming, config);
    if (situation === this.#requests.length) {
      const inUse = [...this.policy.state(state).inUse, ...this.offline.mentions(config)];
      const requests = requestsToTry(this.policy.symmetry, inUse, this.offline, config);
      this.#requests.push(this.#requestLists.items[this.#requestLists.intern(requests.join(), requests)]);
    }
    return this.#requests[situation];
  }

  config(node: number): number {
    return configOf(this.#nodes.second(node));
  }

  readyNode(state: number, config: number): number {
    return this.#nodes.intern(state, readySide(config));
  }

  #nodeAfterMove(state: number, config: number): number {
    return this.#nodes.intern(state, this.offline.sideAfterMove(config));
  }
}

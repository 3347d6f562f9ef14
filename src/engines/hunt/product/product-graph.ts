import type Fraction from 'fraction.js';
import { LimitReached, PolicyFault } from '../../../kernel/errors.js';
import type { Lasso } from '../../../kernel/lasso.js';
import type { Machine, MachineState } from '../../../kernel/machine.js';
import { safeInteger, ZERO } from '../../../kernel/ratio.js';
import { type Arrival, isRequest } from '../../../kernel/referee.js';
import { type Move, requestsToTry, type WorkFunction } from '../../../kernel/rules.js';
import type { Renaming } from '../../../kernel/symmetry.js';
import { PairTable } from '../../../tables/pair-table.js';
import { type PolicyInput, type PolicyStep, PolicyTable } from '../../../tables/policy-table.js';
import { ConfigTable } from '../../../tables/rules-table.js';
import { type CanonicalStep, spellLasso } from '../../../tables/spelling.js';
import type { EffortMeter } from '../effort-meter.js';
import { type Baseline, fixedBaseline } from './baseline.js';

/** Both sides' states under one canonical naming. A walk that returns to a node has found a lasso. */
export interface ProductNode {
  readonly id: number;
  /** In the policy's table. */
  readonly state: number;
  /** In the offline side's table. */
  readonly config: number;
  /** The edge by which it was first reached. The start has none. */
  origin?: ProductEdge;
  candidates?: readonly number[];
  /** By the index of the offline side's response. */
  edges?: Map<PolicyInput, ArrivalEdge[]>;
  idleEdges?: readonly ProductEdge[];
}

export interface ProductEdge extends CanonicalStep {
  readonly from: ProductNode;
  readonly to: ProductNode;
  readonly online: PolicyStep;
  readonly offline: number;
}

export type ArrivalEdge = ProductEdge & { readonly arrival: Arrival };

/** The product graph of the policy and the offline side, built only as far as it is walked. */
export class ProductGraph {
  readonly start: ProductNode;
  /** From literal requests to their names at the start. */
  readonly startNames: Renaming;
  readonly offline: ConfigTable<readonly Move<unknown>[]>;
  readonly #nodeIds: PairTable;
  readonly #nodes: ProductNode[] = [];

  constructor(
    readonly policy: PolicyTable,
    readonly baseline: Baseline,
    readonly meter: EffortMeter,
  ) {
    this.offline = new ConfigTable(
      baseline.configs,
      (config, request) => baseline.respond(this.offline.config(config), request, this.offline.key(config).length),
      meter.budget,
    );
    this.#nodeIds = new PairTable(meter.budget);
    [this.start, this.startNames] = this.#enter(0, policy.startRenaming, baseline.configs.start);
  }

  /** The requests that may come and are worth trying, ascending. There are none where the input must end. */
  candidates(node: ProductNode): readonly number[] {
    const { policy, offline } = this;
    node.candidates ??= requestsToTry(
      policy.symmetry,
      [...policy.state(node.state).inUse, ...offline.mentions(node.config)],
      this.baseline.configs,
      offline.config(node.config),
    );
    return node.candidates;
  }

  /** Those of `requests` that may come. */
  allowed(node: ProductNode, requests: readonly number[]): readonly number[] {
    if (this.baseline.configs.allows === undefined) return requests;
    const candidates = this.candidates(node);
    return requests.filter((request) => candidates.includes(request));
  }

  mayEnd(node: ProductNode): boolean {
    return this.offline.mayEnd(node.config);
  }

  inputs(node: ProductNode): PolicyInput[] {
    return this.candidates(node).flatMap((request) => this.policy.inputs(node.state, request));
  }

  step(node: ProductNode, input: PolicyInput): PolicyStep {
    try {
      return this.policy.step(node.state, input);
    } catch (thrown) {
      throw this.#shown(thrown, node, isRequest(input.tag) ? [input.request] : []);
    }
  }

  /** What the policy pays if the sequence ends here. */
  finish(node: ProductNode): Fraction {
    try {
      return this.policy.finish(node.state);
    } catch (thrown) {
      throw this.#shown(thrown, node, []);
    }
  }

  responses({ config }: ProductNode, { request, tag }: Arrival): readonly Move<unknown>[] {
    return isRequest(tag) ? this.offline.response(config, request) : [{ config: this.offline.config(config), cost: 0 }];
  }

  follow(from: ProductNode, input: PolicyInput, response = 0): ArrivalEdge {
    this.meter.tick();
    from.edges ??= new Map();
    let edges = from.edges.get(input);
    if (edges === undefined) {
      edges = [];
      from.edges.set(input, edges);
    }
    edges[response] ??= this.connect(from, input, this.step(from, input), this.responses(from, input)[response]);
    return edges[response];
  }

  /** The edges on which only the offline side moves. */
  idleEdges(from: ProductNode): readonly ProductEdge[] {
    const stay = { target: from.state, cost: ZERO, paid: 0, renaming: this.policy.identity(from.state) };
    from.idleEdges ??= this.baseline
      .idleMoves(this.offline.config(from.config))
      .map((move) => this.connect(from, undefined, stay, move));
    return from.idleEdges;
  }

  /** A new edge, for a step of the policy and any legal move of the offline side. */
  connect<Played extends Arrival | undefined>(
    from: ProductNode,
    arrival: Played,
    online: PolicyStep,
    { config, cost }: Move<unknown>,
  ): ProductEdge & { readonly arrival: Played } {
    const [to, renaming] = this.#enter(online.target, this.policy.renamings.items[online.renaming], config);
    const edge = { from, to, arrival, renaming, online, offline: cost };
    if (to !== this.start) to.origin ??= edge;
    return edge;
  }

  /** The literal requests that first led to `node`, then go round `cycle`, and end with `owed`. */
  spellFrom(node: ProductNode, cycle: readonly ProductEdge[], owed: readonly number[], mostSteps?: number): Lasso {
    const prefix: ProductEdge[] = [];
    for (let edge = node.origin; edge !== undefined; edge = edge.from.origin) prefix.push(edge);
    return spellLasso(
      this.policy.symmetry,
      { start: this.startNames, prefix: prefix.reverse(), cycle, owed },
      mostSteps,
    );
  }

  /** The literal requests of a path. `names` are the canonical names of literal requests where it starts. */
  spellPath(path: readonly ProductEdge[], names = this.startNames): Lasso {
    return spellLasso(this.policy.symmetry, { start: names, prefix: path, cycle: [], owed: [] });
  }

  /** Gives a policy's fault the requests that lead to `node`, then `last`, then those that were promised. */
  #shown(thrown: unknown, node: ProductNode, last: readonly number[]): unknown {
    if (!(thrown instanceof PolicyFault)) return thrown;
    const owed = [...new Set([...last, ...this.policy.owed(node.state)])];
    return thrown.shownBy(this.spellFrom(node, [], owed).prefix);
  }

  #enter(state: number, ofPolicy: Renaming, before: unknown): [ProductNode, Renaming] {
    const { configs } = this.baseline;
    const renaming = this.policy.symmetry.extend(ofPolicy, configs.mentions(before));
    const config = this.offline.intern(configs.rename(before, renaming));
    this.meter.effort += 4 + this.offline.key(config).length / 6;
    const id = this.#nodeIds.intern(state, config);
    this.#nodes[id] ??= { id, state, config };
    return [this.#nodes[id], renaming];
  }
}

/** The graph of a policy against the optimum or a second policy. It refuses a probability with a larger `denominator`. */
export function graphAgainst(
  machine: Machine,
  other: WorkFunction,
  meter: EffortMeter,
  denominator?: bigint,
): ProductGraph {
  const policy = new PolicyTable(machine, {
    beforeStep: (from) => meter.charge(stepEffort(from)),
    afterStep({ state }) {
      if (denominator === undefined || state.outcomes[0].probability.d <= denominator) return;
      throw new LimitReached('size', "the policy's distribution does not come back");
    },
  });
  return new ProductGraph(policy, fixedBaseline(other, meter), meter);
}

export function stepEffort({ key, outcomes }: MachineState): number {
  return 10 + key.length / (outcomes.length === 1 ? 6 : 1);
}

/** What the two sides pay along a path, exactly. */
export function costsOf(path: readonly ProductEdge[]): { online: Fraction; offline: number } {
  const online = path.reduce((sum, edge) => sum.add(edge.online.cost), ZERO);
  return { online, offline: safeInteger(path.reduce((sum, edge) => sum + edge.offline, 0)) };
}

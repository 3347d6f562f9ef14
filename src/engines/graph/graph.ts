import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { safeInteger } from '../../kernel/ratio.js';
import { allocate, type Column, withRoom } from '../../tables/columns.js';

/** The node at which the solvers' graphs start. */
export const START = 0;

const LARGEST_NARROW_COST = 0xffff;
/** Two numbers of this size add up exactly. */
const EXACT = 2 ** 52;

export interface EdgeCosts {
  readonly online: number;
  readonly offline: number;
}

/** What an edge weighs at the ratio p/q: q times its online cost, less p times its offline cost. */
export function weightsOf({ n, d }: Fraction): EdgeCosts {
  return { online: Number(d), offline: Number(n) };
}

export function weighed(costs: EdgeCosts, weights: EdgeCosts): number {
  return safeInteger(weights.online * costs.online) - safeInteger(weights.offline * costs.offline);
}

/** Refuses a finite weight or potential that is too large to add exactly. */
export function requireExact(value: number): number {
  if (value <= EXACT || value === Infinity) return value;
  throw new LimitReached('size', 'a potential left the range of exact integers (2^52); use smaller costs');
}

/**
 * A directed graph whose edges carry two whole costs, which may be negative if no cycle's total is.
 * Nodes and edges are numbered from 0. The edges that leave a node are those from `begin[node]` below
 * `end[node]`, and `target`, `online` and `offline` are indexed by edge. Adding may replace these columns.
 */
export class Graph {
  nodes = 0;
  edges = 0;
  /** In absolute value. */
  largestCost = 0;
  begin = new Int32Array(0);
  end = new Int32Array(0);
  target = new Int32Array(0);
  online: Uint16Array | Float64Array = new Uint16Array(0);
  offline: Uint16Array | Float64Array = new Uint16Array(0);
  #source = 0;

  constructor(private readonly budget: Budget) {}

  /** The edges that are added next leave this node. Nodes may be opened in any order, each at most once. */
  open(node: number): void {
    this.#include(node);
    this.#source = node;
    this.begin[node] = this.edges;
    this.end[node] = this.edges;
  }

  /** A node that is never opened has no edges. */
  addEdge(target: number, online: number, offline: number): void {
    const edge = this.edges;
    if (target >= this.nodes) this.#include(target);
    if (edge === this.target.length) this.#makeRoomForEdge();
    if (online < 0 || offline < 0) this.#widen();
    const size = Math.max(Math.abs(online), Math.abs(offline));
    if (size > this.largestCost) this.#admitCost(size);
    this.target[edge] = target;
    this.online[edge] = online;
    this.offline[edge] = offline;
    this.end[this.#source] = ++this.edges;
  }

  /** Takes back the edges of the node that was opened last, which a limit may have left half made. */
  dropLatestEdges(): void {
    this.end[this.#source] = this.begin[this.#source];
  }

  /** For a change to a finer unit of cost. */
  multiplyCosts(factor: number): void {
    this.#admitCost(this.largestCost * factor);
    for (let edge = 0; edge < this.edges; edge++) {
      this.online[edge] *= factor;
      this.offline[edge] *= factor;
    }
  }

  costsOf(path: readonly number[]): EdgeCosts {
    const total = (costs: ArrayLike<number>): number => safeInteger(path.reduce((sum, edge) => sum + costs[edge], 0));
    return { online: total(this.online), offline: total(this.offline) };
  }

  /** The shortest way from `START` into a cycle, and the cycle turned so that it begins there. Both are edges. */
  lassoInto(cycle: readonly number[], budget = this.budget): { prefix: number[]; cycle: number[] } {
    const turnTo = new Map(cycle.map((edge, index) => [this.target[edge], index + 1]));
    // Indexed by place in the queue, so that a short search touches little memory.
    const queue = [START];
    const parentPlaces = [0];
    const edges = [0];
    const seen = allocate(Uint8Array, this.nodes, budget);
    seen[START] = 1;
    for (const [place, node] of queue.entries()) {
      budget.tick();
      const turn = turnTo.get(node);
      if (turn !== undefined) {
        const prefix: number[] = [];
        for (let at = place; at !== 0; at = parentPlaces[at]) prefix.push(edges[at]);
        return { prefix: prefix.reverse(), cycle: [...cycle.slice(turn), ...cycle.slice(0, turn)] };
      }
      for (let edge = this.begin[node]; edge < this.end[node]; edge++) {
        if (seen[this.target[edge]] === 1) continue;
        seen[this.target[edge]] = 1;
        queue.push(this.target[edge]);
        parentPlaces.push(place);
        edges.push(edge);
      }
    }
    throw new Error('the cycle cannot be reached from the start');
  }

  #include(node: number): void {
    this.begin = withRoom(this.begin, node + 1, this.budget);
    this.end = withRoom(this.end, node + 1, this.budget);
    this.nodes = Math.max(this.nodes, node + 1);
  }

  #makeRoomForEdge(): void {
    this.online = withRoom(this.online, this.edges + 1, this.budget);
    this.offline = withRoom(this.offline, this.edges + 1, this.budget);
    this.target = withRoom(this.target, this.edges + 1, this.budget);
  }

  #admitCost(cost: number): void {
    this.largestCost = safeInteger(cost);
    if (cost > LARGEST_NARROW_COST) this.#widen();
  }

  #widen(): void {
    if (this.online instanceof Float64Array) return;
    const widened = (narrow: Column): Float64Array => {
      const wide = allocate(Float64Array, narrow.length, this.budget, narrow);
      wide.set(narrow);
      return wide;
    };
    [this.online, this.offline] = [widened(this.online), widened(this.offline)];
  }
}

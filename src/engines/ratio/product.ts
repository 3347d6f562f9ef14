import type { Access } from '../../kernel/potential-table.js';
import type { Renaming } from '../../kernel/symmetry.js';
import type { Graph } from '../graph/graph.js';
import type { CanonicalStep } from '../witness/spelling.js';
import type { CommonDenominator } from './common-denominator.js';
import type { PolicyTable } from './policy-table.js';

export const START = 0;

export interface Finishing {
  readonly online: number;
  readonly offline: number;
}

/** A policy and the other side, moving together. Its nodes are those of `graph`, which grows as they are expanded. */
export interface Product {
  readonly graph: Graph;
  readonly policy: PolicyTable;
  /** Costs in the graph are whole numbers of one over this. */
  readonly denominator: CommonDenominator;
  /** The renaming that made the first node canonical. */
  readonly startRenaming: Renaming;
  /** Of its typed arrays, the graph's apart. */
  readonly bytes: number;
  /** Adds the node's edges, and the nodes that they lead to. */
  expand(node: number): void;
  /** What one of the node's edges stands for. */
  step(node: number, edge: number): CanonicalStep;
  /** Whether the other side has answered in full, so that the next request may arrive. */
  isResting(node: number): boolean;
  policyState(node: number): number;
  /** How a certificate names the other side at this node. */
  configKey(node: number): string;
  /** What ending the sequence at an expanded, resting node costs each side. Absent where it cannot end. */
  finishing(node: number): Finishing | undefined;
  /** For resting nodes with one policy state: the most that the other side can lose by being at `from`. */
  catchUp?(from: number, to: number): number;
  /** Present if the other side is a policy too. */
  versusStates?(): Access[];
}

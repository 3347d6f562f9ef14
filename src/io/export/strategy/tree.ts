import type { Objective } from '../../../kernel/objective.js';

/**
 * An adversary's strategy as a tree in literal requests, as plain data for DOT and the page. Each position of the game
 * is continued once, at the play that reaches it with the least lead. So a leaf never has less lead than what it repeats.
 */
export interface StrategyTree {
  readonly objective: Objective;
  /** The ratio at which `lead` is counted. */
  readonly ratio: string;
  /** In a strict game: the constant that the ratio allows. */
  readonly additive?: string;
  /** In a game about consistency: the robustness that the policy must keep. */
  readonly robust?: string;
  /** Sentences on how the problem's states and replies are written. */
  readonly legend: readonly string[];
  /** The start comes first, and each node after its parent. */
  readonly nodes: readonly TreeNode[];
}

export interface TreeNode {
  /** Absent at the start. */
  readonly parent?: number;
  /** The policy's reply to the parent's request. */
  readonly reply?: string;
  /** Replies that cost the same, and lead to this position under other names. */
  readonly alike: readonly RenamedReply[];
  readonly policy: TreeSide;
  /** Schedules that serve the requests so far, the best first. The optimum does at least as well. */
  readonly optimum: readonly TreeSide[];
  /** The ratio's numerator less `ratio` times its denominator. At an infinite ratio, minus the denominator. */
  readonly lead: string;
  readonly sequel: TreeSequel;
}

export interface TreeSide {
  /** Since the start, in the user's units. */
  readonly total: string;
  /** Such as `holds a, waiting b`. */
  readonly stands: string;
}

export interface RenamedReply {
  readonly reply: string;
  /** Such as `a→b, b→a`. Empty if the names stay. */
  readonly renaming: string;
}

export type TreeSequel =
  | {
      readonly kind: 'request';
      /** Counts the continued nodes from 1. */
      readonly position: number;
      readonly request: string;
      readonly children: readonly number[];
      /** Replies that are not followed, since the policy can match each from one that is. */
      readonly dominated: readonly string[];
    }
  | { readonly kind: 'repeat'; readonly node: number; readonly renaming: string }
  /** The totals include the cost of finishing. */
  | { readonly kind: 'end'; readonly policy: string; readonly optimum: string; readonly ratio: string }
  /** The strategy goes on, but the tree has reached its size. */
  | { readonly kind: 'cut' };

import type { Verdict } from '../../check/decide.js';
import type { LineFields } from '../../common/line-fields.js';
import type { AdversaryKind } from '../../engines/adversary/setting.js';
import type { BestPolicy } from '../../engines/reply/reply.js';
import type { Objective } from '../../kernel/objective.js';
import type { WithText } from '../command.js';

/** The best ratio of any policy at one point of the sweep. */
export interface GameLine extends Pick<LineFields, 'problem' | 'params' | 'assumes' | 'stopped'> {
  /** The adversary forces at least this ratio on every policy. */
  readonly lower: string;
  /** Some policy has at most this ratio. Null if none is known. */
  readonly upper: string | null;
  /** The exact value of the game. Null unless `lower` and `upper` meet. */
  readonly ratio: string | null;
  /**
   * The most states that were explored at once. A depth-first search counts those of all its passes, and
   * `--randomized` counts the nodes of its largest graph.
   */
  readonly states: number;
  /** How many different requests there are, or `unbounded`. */
  readonly universe?: number | 'unbounded';
  /** How the adversary was restricted to keep the game finite. There is then only a lower bound. */
  readonly restriction?: string;
  /** The additive constant of a strict game. */
  readonly additive?: string;
  /** The robustness that `--robust` asked for. The bounds are then on the consistency of the policies that have it. */
  readonly robust?: string;
  /** Set if the bounds are on the best of all randomized policies, against an oblivious adversary. */
  readonly randomized?: boolean;
  /** How many states the adversary's strategy or the random source has. */
  readonly adversaryStates?: number;
  /** How many states the policy's strategy has. */
  readonly playerStates?: number;
  /** The name of the adversary, with `--adversary`. */
  readonly adversary?: string;
  /** The value of `--bound`. */
  readonly bound?: string;
  /** The value of `--at-least`. */
  readonly atLeast?: string;
  /** The verdict on those claims together. */
  readonly verdict?: Verdict;
}

/** It has the fields of `game` too. One adversary gives no upper bound, so `upper` and `ratio` are null. */
export interface ReplyLine extends GameLine, Partial<Omit<BestPolicy, 'decisions'>> {
  /** The name of the adversary, with `--adversary`. */
  readonly adversary: string;
  /** `fixed`, `adaptive` or `random`. The bound of an adaptive strategy holds only for deterministic policies. */
  readonly kind: AdversaryKind;
  /** Whether `lower` is all that the adversary forces. Otherwise it may force more. */
  readonly exact: boolean;
  /** Why it may force more, in words. */
  readonly caveat?: string;
  /** `gain` if `online` and `offline` are gains. */
  readonly objective?: Objective;
  /** The problem's names for its requests, by number. */
  readonly names?: readonly string[];
  /**
   * If the best reply stays below `--at-least`: each `Decision` that it makes. Against a random source, `source`
   * numbers what the policy then knows of its state.
   */
  readonly escape?: BestPolicy['decisions'];
}

export type ShownGameLine = WithText<GameLine, { readonly cap?: number; readonly objective: Objective }> | ReplyLine;

import type { Params } from '../kernel/model.js';

/** These mean the same in the results of every command that has them. */
export interface LineFields {
  /** The name of the problem. */
  readonly problem: string;
  /** The name of the policy, such as `paging/lru`. */
  readonly policy: string;
  /** The second policy of `--versus`. It takes the optimum's place, so its costs are in `offline`. */
  readonly versus?: string;
  /** All the parameters, with the defaults filled in. */
  readonly params: Params;
  /** The values that the problem gave the second policy, where they differ from `params` in more than its capacity `s`. */
  readonly versusParams?: Params;
  /** `gain` in a problem of gains. Every cost is then a gain, and ALG and OPT change places in ratios and inequalities. */
  readonly objective?: 'gain';
  /** The words for the requests, by number. They are the problem's own, or those that you wrote in the sequence. */
  readonly names?: readonly string[];
  /** What the result rests on that was only tested and not proved, such as `normalise`. */
  readonly assumes?: readonly string[];
  /** Why the costs are only observed, if the code keeps something outside its state or uses time or chance. */
  readonly outsideState?: string;
  /** The message of the limit or the interruption that ended the work early. */
  readonly stopped?: string;
}

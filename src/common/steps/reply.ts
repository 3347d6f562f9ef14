import type { Model } from '../../kernel/model.js';
import type { Rules, WholeResponse } from '../../kernel/rules.js';
import { namer } from './own-state.js';
import { type SideStep, SideTeller } from './side-step.js';
import { stepByRules } from './timeline.js';

/**
 * One reply of a game, with all its loads: a whole response from `config`, or without one the end of the sequence.
 * `rules` are the player's or the optimum's, and both configurations are in the same names. Its `total` is its own cost.
 */
export function describeReply<Config>(
  model: Model,
  rules: Rules<Config>,
  config: Config,
  response: WholeResponse<Config> | undefined,
  names: readonly string[] = model.requestNames ?? [],
): SideStep {
  const teller = new SideTeller(model, namer(names), { cost: 0, picture: rules.picture(config) });
  return teller.tell(response?.request ?? null, stepByRules(rules, config, response));
}

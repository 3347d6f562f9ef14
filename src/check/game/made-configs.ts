import type { Budget } from '../../kernel/budget.js';
import { demand } from '../../kernel/errors.js';
import type { SavedOrigin } from '../../kernel/evidence.js';
import { type Rules, responses } from '../../kernel/rules.js';
import type { Symmetry } from '../../kernel/symmetry.js';
import { isNamed, namingAt, type OrderNaming } from './unfold.js';

/** A file cannot state a configuration. It says how the rules make each from an earlier one, and number 0 is the start. */
export function madeConfigs<Config>(
  origins: readonly SavedOrigin[],
  rules: Rules<Config>,
  { symmetry, namings, start }: { symmetry: Symmetry; namings: readonly OrderNaming[]; start: OrderNaming },
  budget: Pick<Budget, 'tick'>,
): Config[] {
  const renamed = (config: Config, { order, renaming }: OrderNaming): Config => {
    demand(isNamed(rules, config, renaming), `the order [${order}] forgets a request that a configuration still has`);
    return rules.rename(config, renaming);
  };
  const configs = [renamed(rules.start, start)];
  for (const origin of origins) {
    budget.tick();
    const place = configs.length;
    demand(origin.from < place, `configuration ${place} is not made from an earlier one`);
    const from = configs[origin.from];
    if ('order' in origin) {
      configs.push(renamed(from, namingAt(namings, origin.order)));
      continue;
    }
    const replies = origin.request < symmetry.size ? responses(rules, from, origin.request) : [];
    const reply = replies.find(({ config }) => rules.key(config) === origin.reply);
    demand(reply !== undefined, `configuration ${place}, "${origin.reply}", is no reply to request ${origin.request}`);
    configs.push(reply.config);
  }
  return configs;
}

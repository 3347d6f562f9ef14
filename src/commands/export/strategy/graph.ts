import { UnfoldedStrategy } from '../../../check/game/unfold.js';
import { formatCost } from '../../../common/numbers.js';
import { WORDS } from '../../../common/objective-words.js';
import type { StrategyGraph } from '../../../io/export/strategy/graph-dot.js';
import type { Budget } from '../../../kernel/budget.js';
import type { Strategy } from '../../../kernel/evidence.js';
import type { Model } from '../../../kernel/model.js';
import type { Picture } from '../../../kernel/referee.js';

/** For either side's strategy. Throws a `Rejection` if it breaks the model's rules. */
export function strategyGraph(strategy: Strategy, model: Model, budget: Budget): StrategyGraph {
  const { positions, rules } = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const nameOf = (request: number): string => model.requestNames?.[request] ?? String(request);
  const stateText = (config: unknown): string => describePicture(rules.picture(config), nameOf);
  const edges = positions.flatMap(({ turns }, from) =>
    turns.map(({ request, reply: { cost, config }, next }) => ({
      from,
      to: next,
      label: `${nameOf(request)}: ${WORDS[model.objective].present} ${formatCost(cost, model)}, ${stateText(config)}`,
      free: cost === 0,
    })),
  );
  return { states: positions.map(({ config }) => stateText(config)), edges };
}

export function describePicture({ held, waiting = [], note }: Picture, nameOf: (request: number) => string): string {
  const parts = [
    held.length > 0 && `holds ${held.map(nameOf).join(' ')}`,
    waiting.length > 0 && `waiting ${waiting.map(nameOf).join(' ')}`,
    note,
  ];
  return parts.filter(Boolean).join(', ') || 'empty';
}

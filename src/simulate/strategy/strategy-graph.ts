import Fraction from 'fraction.js';
import type { Budget } from '../../core/budget.js';
import type { Picture } from '../../core/picture.js';
import type { Model } from '../../core/problem.js';
import type { Strategy } from './strategy.js';
import { UnfoldedStrategy } from './unfold.js';

/** A strategy for people. State 0 is the start. Labels may hold users' text, and each is in its own state's names. */
export interface StrategyGraph {
  /** By state: how the player stands, such as `holds 0, waiting 1 2`. */
  readonly states: readonly string[];
  readonly edges: readonly StrategyEdge[];
}

export interface StrategyEdge {
  readonly from: number;
  readonly to: number;
  /** Such as `2: pays 1, holds 2`. It is in the names of the state that it leaves. */
  readonly label: string;
  /** Whether the player pays nothing. */
  readonly free: boolean;
}

/** For either side's strategy. Throws `FlawedStrategy` if it breaks the model's rules. */
export function strategyGraph(strategy: Strategy, model: Model, budget: Budget): StrategyGraph {
  const { positions, rules } = new UnfoldedStrategy(strategy, model.player().rules, model.symmetry, budget);
  const nameOf = (request: number): string => model.requestNames?.[request] ?? String(request);
  const standing = (config: unknown): string => describe(rules.picture(config), nameOf);
  const edges = positions.flatMap(({ turns }, from) =>
    turns.map(({ request, reply: { cost, config }, next }) => ({
      from,
      to: next,
      label: `${nameOf(request)}: pays ${new Fraction(cost, model.costScale).toFraction()}, ${standing(config)}`,
      free: cost === 0,
    })),
  );
  return { states: positions.map(({ config }) => standing(config)), edges };
}

function describe({ held, waiting = [], note }: Picture, nameOf: (request: number) => string): string {
  const parts = [
    held.length > 0 && `holds ${held.map(nameOf).join(' ')}`,
    waiting.length > 0 && `waiting ${waiting.map(nameOf).join(' ')}`,
    note,
  ];
  return parts.filter(Boolean).join(', ') || 'empty';
}

import { formatCost } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/model.js';
import type { Picture } from '../../kernel/referee.js';
import { type Move, type Rules, responses, withoutDominated } from '../../kernel/rules.js';
import type { RequestSource } from '../adversary/source.js';
import { type Picks, requireShortQueue, type SideProcess, sideProcess } from './process.js';

/** One choice of a best policy. */
export interface Decision {
  /** A `Picture` of the policy when the request arrives. */
  readonly before: Picture;
  /** The request. */
  readonly request: number;
  /** A `Picture` of the policy after its move. */
  readonly after: Picture;
  /** What the move costs. */
  readonly cost: string;
}

export interface SourceDecision extends Decision {
  /** The source's state after the request. */
  readonly source: number;
}

/** Every online policy against the source. With `pruned`, a move is left out if another can catch up with it. */
export function playerProcess(model: Model, source: RequestSource, pruned: boolean, budget: Budget): SideProcess {
  const { rules } = model.player();
  probeQueue(rules, (config, request) => responses(rules, config, request), source, budget);
  const answers = (config: unknown, request: number): Move<unknown>[] => {
    requireShortQueue(rules.picture(config));
    const all = responses(rules, config, request);
    return pruned ? withoutDominated(rules, all) : all;
  };
  return sideProcess(rules, answers, source, budget);
}

/** Follows the requests that keep the most waiting. Unlike breadth-first search, that soon shows an endless queue. */
export function probeQueue<Config>(
  rules: Pick<Rules<Config>, 'start' | 'picture'>,
  answers: (config: Config, request: number) => readonly Move<Config>[],
  source: RequestSource,
  budget: Budget,
): void {
  const waitingIn = (config: Config): number => rules.picture(config).waiting?.length ?? 0;
  const lengthen = (from: Config, state: number): { config: Config; state: number } | undefined => {
    for (const { request, next } of source[state]) {
      const longer = answers(from, request).find(({ config }) => waitingIn(config) > waitingIn(from));
      if (longer !== undefined) return { config: longer.config, state: next };
    }
    return undefined;
  };
  for (let here = lengthen(rules.start, 0); here !== undefined; here = lengthen(here.config, here.state)) {
    requireShortQueue(rules.picture(here.config));
    budget.check();
  }
}

/** The real choices that a policy can meet from the start, nearest first. */
export function decisionsOf(model: Model, process: SideProcess, picks: Picks): SourceDecision[] {
  const { rules } = model.player();
  const { states, choices, labels, arrivals } = process;
  const met = new Set(states[0].events.map(({ choice }) => choice));
  const decisions: SourceDecision[] = [];
  for (const choice of met) {
    const { state, request } = arrivals[choice];
    const { cost, next } = choices[choice][picks[choice]];
    for (const event of states[next].events) met.add(event.choice);
    if (choices[choice].length === 1) continue;
    const [before, after] = [state, next].map((each) => rules.picture(labels[each].config));
    decisions.push({ before, request, after, cost: formatCost(cost, model), source: labels[next].source });
  }
  return decisions;
}

import type Fraction from 'fraction.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Lasso, PeriodicSchedule } from '../../kernel/lasso.js';
import type { Model } from '../../kernel/model.js';
import type { Objective } from '../../kernel/objective.js';
import { ONE, type Ratio, ZERO } from '../../kernel/ratio.js';
import { type Move, responses } from '../../kernel/rules.js';
import { meteredRules } from '../../tables/metered-rules.js';
import { PairTable } from '../../tables/pair-table.js';
import { ConfigTable } from '../../tables/rules-table.js';
import { largestCycleRatio } from '../graph/cycle-ratio.js';
import { Graph, START } from '../graph/graph.js';

/** Each round follows this many schedules at once, for twice as many turns. */
const WIDTHS = [4, 32, 256, 2048, 16_384];
/** Work is counted in edges. Asking the rules for a new one takes as long as this many, and longer for a long key. */
const WORK_PER_MOVE = 10;

export interface FoundSchedule {
  readonly schedule: PeriodicSchedule;
  readonly perTurn: Fraction;
  /** Whether the optimum pays as much in the long run: every schedule was tried, or this one is free. */
  readonly isOptimal: boolean;
}

/**
 * Yields ever cheaper schedules that repeat along with a lasso, or last one that is known to be optimal.
 * It ends quietly at a limit. Short of one, the same `mostWork` always gives the same schedules.
 *
 * It is for lassos whose work function never comes back, as when a choice is made for good and one schedule falls ever
 * further behind another. The optimum pays no more than any schedule, so the ratio against one can refute a bound.
 */
export function* cheaperSchedules(
  { offline: rules, objective }: Pick<Model, 'offline' | 'objective'>,
  lasso: Lasso,
  mostWork: number,
  budget: Budget,
): Generator<FoundSchedule, void> {
  let work = 0;
  const spend = (amount: number): void => {
    budget.tick();
    work += amount;
    if (work > mostWork) throw new LimitReached('size', 'there are too many schedules');
  };
  const metered = meteredRules(rules, (key) => spend(WORK_PER_MOVE + key.length / 4));
  const configs: Configs = new ConfigTable(
    rules,
    (id, request) =>
      responses(metered, configs.config(id), request).map(({ config, cost }) => ({
        config: configs.intern(config),
        cost,
      })),
    budget,
  );
  configs.intern(rules.start);

  let best: FoundSchedule | undefined;
  for (const width of WIDTHS) {
    const schedules = new ScheduleGraph(configs, lasso, objective, budget);
    const isComplete = unlessLimit(() => schedules.explore(width, spend));
    const found = unlessLimit(() => schedules.cheapestCycle(isComplete === true));
    if (found && (found.isOptimal || best === undefined || found.perTurn.lt(best.perTurn))) {
      best = found;
      yield best;
    }
    if (isComplete !== false || best?.isOptimal) return;
  }
}

/** Configuration `START` is the start. */
type Configs = ConfigTable<readonly Move<number>[]>;

/** Offline play on a lasso. A node is a place in the lasso and a configuration, and an edge answers one request. */
class ScheduleGraph {
  readonly #graph: Graph;
  readonly #nodes: PairTable;
  readonly #requests: readonly number[];

  constructor(
    private readonly configs: Configs,
    private readonly lasso: Lasso,
    private readonly objective: Objective,
    private readonly budget: Budget,
  ) {
    this.#graph = new Graph(budget);
    this.#nodes = new PairTable(budget);
    this.#nodes.intern(0, START);
    this.#requests = [...lasso.prefix, ...lasso.cycle];
  }

  /** A beam search, which at each request expands the cheapest of the new nodes. Says whether it has expanded all. */
  explore(width: number, spend: (work: number) => void): boolean {
    const { prefix, cycle } = this.lasso;
    const expanded = new Set<number>();
    let beam: [node: number, cost: number][] = [[START, 0]];
    for (let time = 0; beam.length > 0 && time < prefix.length + 2 * width * cycle.length; time++) {
      const reached = new Map<number, number>();
      for (const [node, paid] of beam) {
        expanded.add(node);
        const place = this.#nodes.first(node);
        const nextPlace = place + 1 < this.#requests.length ? place + 1 : prefix.length;
        const moves = this.configs.response(this.#nodes.second(node), this.#requests[place]);
        spend(moves.length);
        this.#graph.open(node);
        for (const { config, cost } of moves) {
          const next = this.#nodes.intern(nextPlace, config);
          if (this.objective === 'cost') this.#graph.addEdge(next, 1, cost);
          // One more for each request, so that a cycle which gains nothing is found too.
          else this.#graph.addEdge(next, 1 - cost, 1);
          reached.set(next, Math.min(paid + cost, reached.get(next) ?? Infinity));
        }
      }
      const fresh = [...reached].filter(([node]) => !expanded.has(node));
      beam = fresh.sort((left, right) => left[1] - right[1]).slice(0, width);
    }
    return expanded.size === this.#nodes.size;
  }

  /** The cycle with the most requests for its cost, or with the most gain for its requests. */
  cheapestCycle(isComplete: boolean): FoundSchedule | undefined {
    const graph = this.#graph;
    const { ratio, cycle: edges } = largestCycleRatio(graph, this.budget, { start: START });
    if (edges.length === 0) return undefined;
    const keyAfter = (edge: number): string => this.configs.key(this.#nodes.second(graph.target[edge]));
    const { prefix, cycle } = graph.lassoInto(edges);
    // The checker compares the last keys of the two parts, so the prefix may not be empty.
    const lead = prefix.length === 0 ? cycle : prefix;
    return {
      schedule: { prefix: lead.map(keyAfter), cycle: cycle.map(keyAfter) },
      perTurn: this.#perRequest(ratio).mul(this.lasso.cycle.length),
      isOptimal: isComplete || ratio === 'inf',
    };
  }

  #perRequest(ratio: Ratio): Fraction {
    if (ratio === 'inf') return ZERO;
    return this.objective === 'cost' ? ratio.inverse() : ONE.sub(ratio);
  }
}

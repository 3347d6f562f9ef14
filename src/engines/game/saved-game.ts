import type { SavedWork } from '../../common/large-work.js';
import type { Budget } from '../../kernel/budget.js';
import type { Strategy } from '../../kernel/evidence.js';
import type { EnergyGame, Estimates } from './energy.js';
import { ExploredGraph } from './explored-graph.js';
import type { Game } from './game.js';
import { readerOf } from './saved-records.js';

/** Where the solver stands, apart from its graph. Ratios are text. */
export interface SolverPlace {
  cap: number;
  /** The graph is solved next at this many states. */
  goal: number;
  /** The states and the lower bound that the cap before this one gave. */
  statesBefore: number;
  lowerBefore: string;
  /** The best so far. The checker goes over it again. */
  attack?: { readonly ratio: string; readonly strategy: Strategy };
}

/** Keeps a solver's work for `--resume`. The gains have a file of their own, since a graph stays the same while it is solved. */
export class SavedGame {
  /** Tells which graph is in the folder. */
  #stamp = '';

  constructor(
    private readonly work: SavedWork,
    private readonly budget: Budget,
  ) {}

  saveIfDue(place: SolverPlace, graph: ExploredGraph, energy?: EnergyGame): void {
    if (!this.work.isDue) return;
    const stamp = stampOf(place, graph);
    if (stamp !== this.#stamp) this.work.save('graph', recordsOf(place, graph));
    this.#stamp = stamp;
    if (energy) this.work.save('gains', [stamp, energy.estimates]);
  }

  /** `game` must be as it was made. */
  load(game: Game): { place: SolverPlace; graph: ExploredGraph; estimates?: Estimates } | undefined {
    const records = this.work.load('graph');
    if (records === undefined) return undefined;
    const next = readerOf(records);
    const place = next<SolverPlace>();
    game.restore(next);
    const graph = new ExploredGraph(game, { cap: place.cap }, this.budget);
    graph.restore(next);
    this.#stamp = stampOf(place, graph);
    const [stamp, estimates] = this.work.load('gains') ?? [];
    return { place, graph, estimates: stamp === this.#stamp ? (estimates as Estimates) : undefined };
  }
}

function stampOf({ cap, attack }: SolverPlace, graph: ExploredGraph): string {
  return `${cap} ${graph.explored} ${attack?.ratio}`;
}

function* recordsOf(place: SolverPlace, graph: ExploredGraph): Generator<unknown> {
  yield place;
  yield* graph.game.records();
  yield* graph.records();
}
